package tictacwire.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static tictacwire.support.Tcp.hex;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.game.Result;

class Lab7Test {
    private static final String NEW_GAME = hex("05 00 00 FF FF");

    @Test
    void theClientWinsTheRecordedGame() {
        Talk.server("lab7", 1, 2, 4)
                .hears(hex("05 00 00 00 00"))
                .says(hex("05 01 01 31 01"))
                .hears(hex("05 02 01 35 01"))
                .says(hex("05 03 01 32 01"))
                .hears(hex("05 04 01 33 01"))
                .says(hex("05 05 01 34 01"))
                .hears(hex("05 06 01 37 01"))
                .says(hex("05 07 02 FF 01"));
        Talk talk = Talk.client("lab7")
                .says(NEW_GAME)
                .hears(hex("05 01 01 31 01"))
                .moves(5)
                .says(hex("05 02 01 35 01"))
                .hears(hex("05 03 01 32 01"))
                .moves(3)
                .says(hex("05 04 01 33 01"))
                .hears(hex("05 05 01 34 01"))
                .moves(7)
                .says(hex("05 06 01 37 01"))
                .hears(hex("05 07 02 00 01"))
                .says("");
        assertThat(talk.client().scene().result()).isEqualTo(Result.WIN);
        assertThat(talk.notes()).isEmpty();
    }

    @Test
    void aDrawEndsWithTheClientsGameOverWhichGetsNoAnswer() {
        Talk server = Talk.server("lab7", 5, 3, 4, 8, 9)
                .hears(NEW_GAME + hex("05 02 01 31 01  05 04 01 37 01  05 06 01 36 01  05 08 01 32 01"));
        assertThat(server.said()).endsWith(hex("05 09 01 39 01"));
        assertThat(server.hears(hex("05 0a 02 38 01")).says("").closed).isFalse();
    }

    @Test
    void theClientEchoesGameZeroAndAcknowledgesALoss() {
        Talk talk = Talk.client("lab7")
                .hears(hex("05 01 01 31 00"))
                .moves(4)
                .hears(hex("05 03 01 32 00"))
                .moves(5)
                .hears(hex("05 05 01 33 00"));
        talk.says(NEW_GAME + hex("05 02 01 34 00  05 04 01 35 00  05 06 02 FF 00"))
                .client()
                .again();
        talk.says(NEW_GAME);
    }

    @Test
    void theSpecificationsGameOverEndsAGameThatTheClientWon() {
        Talk talk = Talk.client("lab7")
                .hears(hex("05 01 01 31 00"))
                .moves(5)
                .hears(hex("05 03 01 32 00"))
                .moves(3)
                .hears(hex("05 05 01 34 00"))
                .moves(7)
                .hears(hex("05 07 02 FF 00"));
        assertThat(talk.client().canPlayAgain()).isTrue();
    }

    @Test
    void severalGamesRunOnOneConnectionUntilTheServerIsFull() {
        Talk.server("lab7", 1, 2)
                .hears(NEW_GAME.repeat(4))
                .says(hex("05 01 01 31 01  05 01 01 31 02  05 01 01 31 03"))
                .hears(hex("05 02 01 35 02"))
                .says(hex("05 03 01 32 02"))
                .hears(hex("05 02 01 35 01"))
                .says(hex("05 03 01 32 01"));
    }

    @Test
    void numbersRotateAndNobodyCanMoveInAnothersGame() {
        Talk.Host host = new Talk.Host("lab7", true);
        List<Integer> numbers = IntStream.range(0, 256)
                .mapToObj(i -> (int) host.connect(1).hears(NEW_GAME).said().charAt(4))
                .toList();
        assertThat(numbers).startsWith(1, 2).endsWith(255, 1);
        assertThat(host.connect(1).hears(hex("05 02 01 35 01")).says("").closed).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "04 02 01 35 01",
                "05 02 03 35 01",
                "05 03 01 35 01",
                "05 02 01 05 01",
                "05 02 01 30 01",
                "05 02 01 31 01",
                "05 02 02 FF 01",
                "05 01 00 FF FF"
            })
    void anyOtherErrorClosesTheSocket(String frame) {
        Talk.server("lab7", 1)
                .hears(NEW_GAME)
                .says(hex("05 01 01 31 01"))
                .hears(hex(frame))
                .closes();
    }
}
