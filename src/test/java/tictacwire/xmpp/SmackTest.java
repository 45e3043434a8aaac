package tictacwire.xmpp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tictacwire.support.Hosted;

class SmackTest extends Hosted {
    @Test
    void twoSmackClientsPlayOnTheHostedServerWithoutBreakingARule() throws Exception {
        SmackPlayer.playAWholeGame(app.tcpPort("xmpp"));
        assertThat(app.flows()).hasSize(3).allSatisfy(flow -> {
            assertThat(flow.at("/scene/board").asText()).isEqualTo("OOX.X.X..");
            assertThat(app.brokenRules(flow.get("id").asText())).isEmpty();
        });
    }
}
