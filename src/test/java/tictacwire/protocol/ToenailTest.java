package tictacwire.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tictacwire.game.Result;

class ToenailTest {
    private final Talk.Host host = new Talk.Host("toenail", true);

    private Talk session(String id) {
        return host.connect()
                .hears("CONN\n")
                .says("CSID:" + id + "\n")
                .hears("CSID:" + id + "\n")
                .says("CONF\n");
    }

    /** Sessions 100 and 101 in game 102. */
    private List<Talk> pair() {
        Talk x = session("100").hears("PLAY:100\n").says("PLAY:100\n");
        Talk o = session("101").hears("PLAY:101\n").says("PLAY:101\nCONN:101:102:O\n");
        return List.of(x.says("CONN:100:102:X\nTURN:100:102:0\n"), o);
    }

    @Test
    void theServerPlaysTheSpecificationsExampleAndTheSessionsPlayAgain() {
        List<Talk> pair = pair();
        Talk x = pair.get(0);
        Talk o = pair.get(1);
        x.hears("TURN:100:102:3\n").says("CONF:100:102:3\n");
        o.says("TURN:101:102:3\n")
                .hears("TURN:101:102:3\n")
                .says("RJCT:101:102:3:1\n")
                .hears("TURN:101:102:4\n")
                .says("CONF:101:102:4\n");
        x.says("TURN:100:102:4\n").hears("TURN:100:102:9\n").says("CONF:100:102:9\n");
        o.says("TURN:101:102:9\n").hears("TURN:101:102:1\n").says("CONF:101:102:1\n");
        x.says("TURN:100:102:1\n").hears("TURN:100:102:6\n").says("CONF:100:102:6\nENDG:100:102:W\nDCON:100:102:0\n");
        o.says("TURN:101:102:6\nENDG:101:102:L\nDCON:101:102:0\n")
                .hears("PLAY:101\n")
                .says("PLAY:101\n");
        x.hears("PLAY:100\n").says("PLAY:100\nCONN:100:103:O\n");
    }

    @Test
    void theClientPlaysTheExamplesFirstPlayer() {
        Talk talk = Talk.client("toenail")
                .says("CONN\n")
                .hears("CSID:9AF\n")
                .says("CSID:9AF\n")
                .hears("CONF\n")
                .says("PLAY:9AF\n")
                .hears("PLAY:9AF\nCONN:9AF:6BE:X\nTURN:9AF:6BE:0\n")
                .moves(3)
                .says("TURN:9AF:6BE:3\n")
                .hears("CONF:9AF:6BE:3\nTURN:9AF:6BE:4\n")
                .moves(9)
                .hears("CONF:9AF:6BE:9\nTURN:9AF:6BE:1\n")
                .moves(6)
                .hears("CONF:9AF:6BE:6\nENDG:9AF:6BE:W\nDCON:9AF:6BE:0\n");
        assertThat(talk.client().scene().result()).isEqualTo(Result.WIN);
        assertThat(talk.notes()).isEmpty();
    }

    @Test
    void theClientPlaysTheExamplesSecondPlayerWithoutConfOrTerminators() {
        Talk talk = Talk.client("toenail")
                .says("CONN\n")
                .hears("CSID:8CD")
                .waits(150)
                .says("CSID:8CD\n")
                .waits(400)
                .says("PLAY:8CD\n")
                .hears("PLAY:8CDPLAY:8CD:6BE:OTURN:8CD:6BE:3")
                .waits(150)
                .moves(3)
                .hears("RJCT:8CD:6BE:3:1")
                .waits(150)
                .moves(4)
                .hears("CONF:8CD:6BE:4TURN:8CD:6BE:9")
                .waits(150)
                .moves(1)
                .hears("CONF:8CD:6BE:1TURN:8CD:6BE:6ENDG:8CD:6BE:LDCON:8CD:6BE:0")
                .waits(150);
        assertThat(talk.board()).isEqualTo("O.XO.X..X");
        assertThat(talk.client().scene().result()).isEqualTo(Result.LOSS);
        assertThat(talk.notes()).containsExactly("toenail.server.confirms-session", "toenail.client.legal-move");
    }

    @Test
    void aClientThatSendsNoTerminatorGetsNone() {
        host.connect()
                .hears("CONN")
                .waits(150)
                .says("CSID:100")
                .hears("CSID:100PLAY:100")
                .waits(150)
                .says("CONFPLAY:100");
    }

    @ParameterizedTest
    @CsvSource({
        "0,TURN:100:102:0,RJCT:100:102:0:3",
        "0,TURN:100:102:10,RJCT:100:102:10:3",
        "1,TURN:101:102:5,RJCT:101:102:5:2",
        "1,TURN:100:102:5,RJCT:101:102:5:4",
        "0,TURN:100:FF:5,RJCT:100:FF:5:4",
        "0,PLAY:100,RJCT:100:5",
        "0,TURN:100,RJCT:100:6",
        "0,hello,RJCT:100:6",
        "0,TURN:0100:0102:5,CONF:100:102:5"
    })
    void eachRefusalHasItsReason(int player, String message, String answer) {
        pair().get(player).hears(message + "\r\n").says(answer + "\n");
    }

    @Test
    void idsMatchInEitherCase() {
        for (int i = 0; i < 10; i++) {
            host.connect().hears("CONN\n");
        }
        host.connect().hears("CONN\n").says("CSID:10A\n").hears("CSID:10a\n").says("CONF\n");
    }

    @Test
    void leavingTheGameForfeitsItAndKeepsTheSession() {
        List<Talk> pair = pair();
        pair.get(0)
                .hears("DCON:100:102\n")
                .says("DCON:100:102\n")
                .hears("DCON:100\n")
                .says("DCON:100\n")
                .closes();
        pair.get(1).says("ENDG:101:102:W\nDCON:101:102:0\n");
    }

    @Test
    void leavingTheServerClosesTheGameFirst() {
        List<Talk> pair = pair();
        pair.get(1).hears("DCON:101\n").says("DCON:101:102\nDCON:101\n").closes();
        pair.get(0).says("ENDG:100:102:W\nDCON:100:102:0\n");
    }

    @Test
    void aDroppedPlayerForfeits() {
        List<Talk> pair = pair();
        pair.get(0).hangsUp();
        pair.get(1).says("ENDG:101:102:W\nDCON:101:102:0\n");
    }

    @Test
    void onlyThePlayerOnTurnTimesOut() {
        List<Talk> pair = pair();
        pair.get(1).waits(4_000_000).says("");
        pair.get(0).waits(1_980_000).says("DCON:100:102\nDCON:100\n").closes();
        pair.get(1).says("ENDG:101:102:W\nDCON:101:102:0\n");
    }

    @Test
    void anUnfinishedHandshakeTimesOut() {
        host.connect()
                .hears("CONN\n")
                .says("CSID:100\n")
                .waits(120_000)
                .says("DCON:100\n")
                .closes();
    }

    @Test
    void aPlayerWhoLeftTheLobbyIsNotPaired() {
        session("100").hears("PLAY:100\n").hangsUp();
        session("101").hears("PLAY:101\n").says("PLAY:101\n");
    }
}
