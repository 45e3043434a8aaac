package tictacwire.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static tictacwire.support.Tcp.ints;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tictacwire.game.Result;
import tictacwire.support.Tcp;
import tictacwire.traffic.decode.Decoder;

class LiangTest {
    private final Talk.Host host = new Talk.Host("liang", true);
    private final Talk one = host.connect().says(Tcp.hex("00 00 00 01"));
    private final Talk two = host.connect().says(Tcp.hex("00 00 00 02"));

    @BeforeEach
    void playerOneIsToldToStart() {
        one.says(ints(1));
    }

    /** Plays moves that leave the game open: the mover hears nothing, and the other hears 4 and the move. */
    private void play(int... cells) {
        for (int i = 0; i < cells.length; i++) {
            String move = ints((cells[i] - 1) / 3, (cells[i] - 1) % 3);
            (i % 2 == 0 ? one : two).hears(move).says("");
            (i % 2 == 0 ? two : one).says(ints(4) + move);
        }
    }

    @Test
    void playerOneWins() {
        play(1, 4, 2, 5);
        one.hears(ints(0, 2)).says(ints(1));
        two.says(ints(1, 0, 2));
    }

    @Test
    void playerTwoWins() {
        play(1, 4, 2, 5, 9);
        two.hears(ints(1, 2)).says(ints(2));
        one.says(ints(2, 1, 2));
    }

    @Test
    void aDraw() {
        play(5, 1, 3, 7, 4, 6, 8, 2);
        one.hears(ints(2, 2)).says(ints(3));
        two.says(ints(3, 2, 2));
    }

    @Test
    void anEarlyMoveWaitsForItsTurn() {
        two.hears(ints(2, 2)).says("");
        one.says("").hears(ints(0, 0)).says(ints(4, 2, 2));
    }

    @ParameterizedTest
    @CsvSource({"1,1", "3,0", "0,-1", "16777216,0"})
    void anIllegalMoveClosesBoth(int row, int col) {
        play(5);
        two.hears(ints(row, col)).closes();
        one.closes();
    }

    @Test
    void aMoveBehindTheResultOfADecidedBoardIsNotPlayed() {
        // The junk first value leaves the framer unsure which player listens, so it expects a move behind every status.
        List<String> reads = List.of(
                "S" + ints(77),
                "S" + ints(1, 0, 0),
                "S" + ints(0),
                "C" + ints(0, 0),
                "S" + ints(4, 1, 0),
                "C" + ints(0, 1),
                "S" + ints(4, 1, 1),
                "C" + ints(0, 2),
                "S" + ints(1, 9, 9));
        assertThat(Decoder.decode(Samples.flow(Catalog.STANDARD.named("liang"), reads))
                        .scene()
                        .board()
                        .text('X'))
                .isEqualTo("XXXOO....");
    }

    @Test
    void leavingClosesTheOther() {
        one.hangsUp();
        two.closes();
    }

    @Test
    void theClientEndsOnTheStatusAndNotOnTheEndOfTheStream() {
        Talk talk = Talk.client("liang")
                .hears(ints(2, 4, 0, 0))
                .moves(4)
                .says(ints(1, 0))
                .hears(ints(4, 0, 1))
                .moves(5)
                .says(ints(1, 1))
                .hears(ints(1, 0, 2))
                .closes();
        assertThat(talk.board()).isEqualTo("XXXOO....");
        assertThat(talk.client().scene().result()).isEqualTo(Result.LOSS);
    }
}
