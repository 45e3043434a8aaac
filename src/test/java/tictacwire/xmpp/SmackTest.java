package tictacwire.xmpp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tictacwire.cli.InProcess;
import tictacwire.support.Hosted;
import tictacwire.support.Instance;

class SmackTest extends Hosted {
    @Test
    void twoSmackClientsPlayOnTheHostedServerWithoutBreakingARule() throws Exception {
        SmackPlayer.playAWholeGame(app.tcpPort("xmpp"));
        assertThat(app.flows()).hasSize(3).allSatisfy(flow -> {
            assertThat(flow.at("/scene/board").asText()).isEqualTo("OOX.X.X..");
            assertThat(app.brokenRules(flow.get("id").asText())).isEmpty();
        });
    }

    @Test
    void allOfARoomWorksAndIsExplained() throws Exception {
        try (InProcess app = new InProcess()) {
            SmackPlayer.useAllOfARoom(app.tcpPort("xmpp"));
            List<String> flows = Instance.texts(app.flows(), "id");
            assertThat(flows.stream().flatMap(flow -> Instance.texts(app.watch(flow, "wire"), "kind").stream()))
                    .contains("invite", "invited", "decline", "declined", "rename", "private", "chat", "saved");
            assertThat(flows)
                    .allSatisfy(flow -> assertThat(app.brokenRules(flow)).isEmpty());
        }
    }
}
