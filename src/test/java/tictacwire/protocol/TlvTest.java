package tictacwire.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.game.Result;
import tictacwire.machine.Setup;
import tictacwire.protocol.tlv.TlvProtocol;
import tictacwire.support.Tcp;

class TlvTest {
    private static final String FIRST = "0,13,1,1,0,0,0,0,1,0,0,0,0";
    private static final String REPLY = "0,13,2,2,2,0,0,0,1,0,0,0,0";

    @Test
    void theServerAnswersTheSpecificationsExamplesInTheirOwnForm() {
        Talk.server("tlv", 1)
                .hears("[0, 13, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0]")
                .says("[0, 13, 2, 2, 2, 0, 0, 0, 1, 0, 0, 0, 0]");
        Talk.server("tlv", 6)
                .hears("[0, 13, 5, 1, 2, 0, 1, 1, 1, 0, 2, 0, 0]")
                .says("[0, 13, 6, 2, 2, 0, 1, 1, 1, 2, 2, 0, 0]");
    }

    @Test
    void everyOtherFormIsAnsweredInKind() {
        Talk.server("tlv", 1).hears(FIRST).says(REPLY);
        Talk.server("tlv", 1).hears(FIRST + "\r\n").says(REPLY + "\r\n");
        Talk.server("tlv", 1).hears(FIRST).hears("\n").says(REPLY + "\n");
        String request = Tcp.ints(0, 13, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0);
        String reply = Tcp.ints(0, 13, 2, 2, 2, 0, 0, 0, 1, 0, 0, 0, 0);
        Talk.server("tlv", 1).hears(request).says(reply);
        Talk.server("tlv", 1).hears(request.substring(3) + "\0\0\0").says(reply.substring(3) + "\0\0\0");
    }

    @Test
    void aRepeatedPacketGetsThePreviousReplyEvenWhenJoined() {
        Talk.server("tlv", 1, 2).hears(FIRST + FIRST).says(REPLY + REPLY);
    }

    @Test
    void theLastMoveIsEchoedAndTheNextGameIsOneO() {
        Talk.server("tlv", 1)
                .hears("0,13,40,1,1,1,1,2,2,0,0,0,0")
                .says("0,13,41,1,1,1,1,2,2,0,0,0,0")
                .hears("0,13,42,1,0,0,0,0,1,0,0,0,0")
                .says("0,13,43,2,2,0,0,0,1,0,0,0,0");
    }

    @Test
    void stateZeroRestarts() {
        Talk.server("tlv", 1)
                .hears(FIRST)
                .says(REPLY)
                .hears("0,13,3,0,0,0,0,0,0,0,0,0,0")
                .says("0,13,4,0,0,0,0,0,0,0,0,0,0")
                .hears("0,13,5,1,0,1,0,0,0,0,0,0,0")
                .says("0,13,6,2,2,1,0,0,0,0,0,0,0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,13,5,1,2,1,0,0,1,0,0,0,0",
                "1,13,3,1,2,1,0,0,1,0,0,0,0",
                "0,11,3,1,2,1,0,0,1,0,0,0,0",
                "0,13,3,2,2,1,0,0,1,0,0,0,0",
                "0,13,3,1,2,1,1,0,1,0,0,0,0",
                "0,13,3,1,1,0,0,0,1,0,0,0,0",
                "0,13,3,1,2,7,0,0,1,0,0,0,0",
                "0,13,3,1\n",
                "hello"
            })
    void anIllegalPacketClosesTheConnection(String packet) {
        Talk.server("tlv", 1).hears(FIRST).says(REPLY).hears(packet).closes();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,13,1,1,1,1,0,0,0,0,0,0,0", "0,13,1,1,0,0,0,0,0,0,0,0,0", "0,13,7,1,2,2,2,1,1,0,1,1,0"})
    void aFirstPacketMustBeAPositionThatPlayCanReach(String packet) {
        Talk.server("tlv", 1).hears(packet).closes();
    }

    @Test
    void theServerResendsUnaskedOnlyWithTheSwitch() {
        Talk.server("tlv", 1).hears(FIRST).says(REPLY).waits(60_000).says("");
        new Talk.Host("tlv", true, TlvProtocol.RESEND)
                .connect(1)
                .hears(FIRST)
                .says(REPLY)
                .waits(60_000)
                .says(REPLY.repeat(5));
    }

    @Test
    void repeatsAreIgnoredWhileAPersonThinks() {
        assertThat(Talk.server("tlv").hears(FIRST).hears(FIRST).says("").closed).isFalse();
        Talk.client("tlv", new Setup(Map.of(), null, true))
                .moves(5)
                .says(FIRST)
                .waits(600_000)
                .says("");
    }

    @Test
    void theClientResendsFiveTimesAndThenGivesUp() {
        Talk talk = Talk.client("tlv")
                .moves(5)
                .says(FIRST)
                .waits(1999)
                .says("")
                .waits(1)
                .says(FIRST)
                .waits(60_000)
                .says(FIRST.repeat(4));
        assertThat(talk.failure.message()).contains("sent 6 times");
    }

    @Test
    void theClientDropsAStaleReply() {
        Talk talk = Talk.client("tlv").moves(5).hears(REPLY).moves(2).hears(REPLY);
        assertThat(talk.client().scene().yourTurn()).isFalse();
        assertThat(talk.hears("0,13,4,2,2,1,0,0,1,0,0,2,0").board()).isEqualTo("XO..O..X.");
    }

    @Test
    void theClientReconnectsWhenTheServerClosedBetweenMoves() {
        String second = "0,13,3,1,2,1,0,0,1,0,0,0,0";
        Talk idle = Talk.client("tlv")
                .moves(5)
                .says(FIRST)
                .hears(REPLY)
                .hangsUp()
                .moves(2)
                .says("")
                .isConnectedAgain()
                .says(second);
        Talk crossed = Talk.client("tlv")
                .moves(5)
                .says(FIRST)
                .hears(REPLY)
                .moves(2)
                .says(second)
                .hangsUp()
                .isConnectedAgain()
                .says(second);
        assertThat(List.of(idle.redials, crossed.redials)).containsOnly(1);
        assertThat(crossed.hangsUp().failure.code())
                .as("a close without any reply is no pause")
                .isEqualTo("closed");
    }

    @Test
    void theClientTakesTheLaterVersionsResultStatesWithANote() {
        Talk talk = Talk.client("tlv")
                .moves(5)
                .hears(REPLY)
                .moves(9)
                .hears("0,13,4,2,2,2,0,0,1,0,0,0,1")
                .moves(8)
                .hears("0,13,6,5,0,0,0,0,0,0,0,0,0");
        assertThat(talk.client().scene().result()).isEqualTo(Result.LOSS);
        assertThat(talk.notes()).containsExactly("tlv.server.ending");
    }

    @Test
    void theNextGameWaitsForTheEchoOfTheClientsLastMove() {
        Talk talk = Talk.client("tlv")
                .moves(5)
                .hears(REPLY)
                .moves(2)
                .hears("0,13,4,2,2,1,2,0,1,0,0,0,0")
                .moves(8);
        assertThat(talk.client().canPlayAgain()).isFalse();
        talk.hears("0,13,6,1,2,1,2,0,1,0,0,1,0").said();
        assertThat(talk.client().canPlayAgain()).isTrue();
        talk.client().again();
        talk.moves(5).says("0,13,7,1,0,0,0,0,1,0,0,0,0");
    }

    @Test
    void theClientWritesTheChosenForm() {
        Talk.client("tlv", new Setup(Map.of("form", "list"), null, false))
                .moves(5)
                .says("[0, 13, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0]");
    }
}
