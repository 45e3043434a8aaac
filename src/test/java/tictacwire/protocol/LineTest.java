package tictacwire.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tictacwire.game.Result;
import tictacwire.machine.Setup;

class LineTest {
    private static final String OPENING = "WELCOME TO TICTACTOE! PLAYER IS X\r\nBOARD IS .........\r\nYOUR TURN\r\n";

    @Test
    void theServerPlaysTheSpecificationsExample() {
        new Talk.Host("line", false)
                .connect(5, 1, 4, 7)
                .says("WELCOME TO TICTACTOE! PLAYER IS O\r\nBOARD IS ....X....\r\nYOUR TURN\r\n")
                .hears("2\r\n")
                .says("BOARD IS XO..X....\r\nYOUR TURN\r\n")
                .hears("9\n")
                .says("BOARD IS XO.XX...O\r\nYOUR TURN\r\n")
                .hears("6\r\n")
                .says("BOARD IS XO.XXOX.O\r\nSERVER WINS\r\n")
                .closes();
    }

    @Test
    void theClientPlaysTheExampleAsPrintedWithZerosForO() {
        Talk talk = Talk.client("line")
                .hears("WELCOME TO TICTACTOE! PLAYER IS 0\nBOARD IS ....X....\nYOUR TURN\n")
                .moves(2)
                .says("2\r\n");
        assertThat(talk.board()).as("only the server's word changes the board").isEqualTo("....X....");
        talk.hears("BOARD IS X0..X....\nYOUR TURN\n")
                .moves(9)
                .hears("BOARD IS X0.XX...0\nYOUR TURN\n")
                .moves(6)
                .hears("BOARD IS X0.XX0X.0\nSERVER WINS\n")
                .hangsUp();
        assertThat(talk.board()).isEqualTo("XO.XXOX.O");
        assertThat(talk.client().scene().result()).isEqualTo(Result.LOSS);
        assertThat(talk.failure).isNull();
        assertThat(talk.notes()).containsOnly("line.server.letter-o");
    }

    @Test
    void movesSentAheadAreAnsweredInOrderUpToAWinOrADraw() {
        assertThat(Talk.server("line", 3, 9).hears("1\n5\n").said()).endsWith("BOARD IS X.O.X...O\r\nYOUR TURN\r\n");
        assertThat(Talk.server("line", 4, 5).hears("1\n2\n3\n").said())
                .endsWith("BOARD IS XXXOO....\r\nPLAYER WINS\r\n");
        assertThat(Talk.server("line", 1, 7, 6, 2).hears("5\n3\n4\n8\n9\n").said())
                .endsWith("BOARD IS OOXXXOOXX\r\nNOBODY WINS\r\n");
    }

    @Test
    void refusalsAreFollowedByThePrompt() {
        Talk talk = Talk.server("line", 1)
                .says(OPENING)
                .hears("5 please\n")
                .says("BOARD IS O...X....\r\nYOUR TURN\r\n")
                .hears("1\n")
                .says("ILLEGAL MOVE\r\nYOUR TURN\r\n");
        for (String input : List.of("0\n", "\n", " 2\n", "x\r\n", "\2\n")) {
            talk.hears(input).says("ILLEGAL INPUT\r\nYOUR TURN\r\n");
        }
    }

    @Test
    void aBareCharacterCountsAfterAPauseUntilATerminatorHasBeenSeen() {
        Talk.server("line", 1, 2)
                .says(OPENING)
                .hears("5")
                .waits(149)
                .says("")
                .waits(1)
                .says("BOARD IS O...X....\r\nYOUR TURN\r\n")
                .hears("\r\n")
                .says("")
                .hears("9")
                .waits(1000)
                .says("")
                .hears("\n")
                .says("BOARD IS OO..X...X\r\nYOUR TURN\r\n");
    }

    @Test
    void aPlayerMayThinkForTenMinutesButNotForEver() {
        Talk talk = Talk.server("line", 1)
                .says(OPENING)
                .waits(600_000)
                .hears("5\n")
                .says("BOARD IS O...X....\r\nYOUR TURN\r\n");
        assertThat(talk.closed).isFalse();
        talk.waits(1_980_000).closes();
    }

    @Test
    void anEndlessLineClosesTheConnection() {
        Talk.server("line", 1).says(OPENING).hears("x".repeat(1024)).closes();
    }

    @Test
    void theClientBearsWhatRealServersDoWithANote() {
        Talk talk = Talk.client("line")
                .hears("WELCOME TO TICTACTOE! PLAYER IS X\nYOUR TURN\n")
                .moves(1)
                .hears("BOARD IS X........\nBOARD IS X..O.....\nYOUR TURN \n")
                .moves(2)
                .hears("BOARD IS XX.OO....\nYOUR TURN\n")
                .moves(9)
                .hears("BOARD IS XX.OOO..X\nCOMPUTER WINS\n");
        assertThat(talk.client().scene().result()).isEqualTo(Result.LOSS);
        assertThat(talk.notes())
                .containsExactly(
                        "line.server.opening-board",
                        "line.server.one-board",
                        "line.server.line-ends",
                        "line.server.wording");
    }

    @Test
    void aCheatingServerIsCaughtOnTheExactByte() {
        Talk talk = Talk.client("line").hears(OPENING).moves(5).hears("BOARD IS ....O....\r\n");
        assertThat(talk.failure.code()).isEqualTo("illegal");
        assertThat(talk.passed.get(4).rejection().offset()).isEqualTo(13);
        assertThat(talk.board()).isEqualTo(".........");
    }

    @Test
    void silenceEndsTheClientUnlessAPersonIsAnswering() {
        assertThat(Talk.client("line").waits(8000).failure.code()).isEqualTo("silent");
        assertThat(Talk.client("line", new Setup(Map.of(), null, true))
                        .hears(OPENING)
                        .moves(5)
                        .waits(600_000)
                        .failure)
                .isNull();
    }
}
