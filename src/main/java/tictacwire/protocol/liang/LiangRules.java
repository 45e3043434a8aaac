package tictacwire.protocol.liang;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.function.Function;
import tictacwire.referee.Rule;
import tictacwire.referee.Rulebook;
import tictacwire.wire.Side;

final class LiangRules {
    static final Rulebook BOOK = new Rulebook("liang");

    private static final String ENCODING =
            "The integers are little-endian, single bytes or text: send four bytes, the highest first.";

    static final Function<Side, Rule> RANGE = BOOK.bothMust(
            "row-column",
            "A move is a row and then a column, each a big-endian int32 from 0 to 2.",
            ENCODING + " Rows and columns count from 0.");
    static final Function<Side, Rule> FREE = BOOK.bothMust(
            "free-cell",
            "A move names a free cell.",
            "Row and column are swapped, or the other player's move is not stored.");

    static final Rule NUMBER = BOOK.must(
            SERVER,
            "player-number",
            "A client is first told its number: 1 for the first of a pair, 2 for the second.",
            ENCODING + " Flush them.");
    static final Rule START = BOOK.must(
            SERVER,
            "start",
            "Player 1 gets the signal to start when player 2 has come.",
            "The signal is left out, or was not flushed.");
    static final Rule RELAY = BOOK.must(
            SERVER,
            "relays-move",
            "While the game is open, each move reaches the other player as 4, row, column.",
            "The status is left out, or the move goes back to its sender.");
    static final Rule RESULT = BOOK.must(
            SERVER,
            "result",
            "Both players get the status that the board bears out: 1 or 2 for the winner, 3 for a draw. The one who did not move last gets that move too.",
            "A line or the full board is not tested for, or only one player is told.");
    static final Rule SESSIONS = BOOK.must(
            SERVER,
            "several-games",
            "Each pair gets a session of its own, and the server goes back to accepting.",
            "The session runs on the thread that accepts.");
    static final Rule WARY = BOOK.should(
            SERVER,
            "checks-moves",
            "An illegal move ends the game by closing the connections; there is no error message.",
            "Moves are trusted, as in the textbook.");
    static final Rule EARLY = BOOK.should(
            SERVER,
            "early-move",
            "A move that comes early waits for its turn.",
            "Both sockets are read at all times, and the move is dropped.");
    static final Rule PATIENCE = BOOK.should(
            CLIENT,
            "waits",
            "The client moves in turn.",
            "The client does not wait for the start signal or the other player's move.");

    private LiangRules() {}
}
