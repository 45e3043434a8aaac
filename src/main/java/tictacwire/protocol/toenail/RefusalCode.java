package tictacwire.protocol.toenail;

import java.util.stream.Stream;
import tictacwire.wire.Text;

/** Why a message is refused. The specification leaves the codes open. */
enum RefusalCode {
    TAKEN(1, "The cell is taken."),
    OUT_OF_TURN(2, "It is not this player's turn."),
    OFF_BOARD(3, "The position is off the board."),
    UNKNOWN_ID(4, "No such session or game."),
    FULL(5, "The server is full."),
    MALFORMED(6, "The message is malformed.");

    final int code;
    private final String text;

    RefusalCode(int code, String text) {
        this.code = code;
        this.text = text;
    }

    static String explain(String code) {
        return Stream.of(values())
                .filter(reason -> reason.code == Text.number(code))
                .map(reason -> "With our server: " + reason.text)
                .findFirst()
                .orElse("A code of the server's own.");
    }
}
