package tictacwire.protocol.liang;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.function.Function;
import tictacwire.referee.Rule;
import tictacwire.referee.Rulebook;
import tictacwire.referee.Severity;
import tictacwire.wire.Side;

final class LiangRules {
    static final Rulebook BOOK = new Rulebook("liang");

    static final Function<Side, Rule> RANGE =
            BOOK.bothMust("row-column", "A move is a row and then a column, each a big-endian int32 from 0 to 2.");
    static final Function<Side, Rule> FREE = BOOK.bothMust("free-cell", "A move names a free cell.");

    static final Rule NUMBER = BOOK.must(
            SERVER, "player-number", "A client is first told its number: 1 for the first of a pair, 2 for the second.");
    static final Rule START = BOOK.must(SERVER, "start", "Player 1 gets the signal to start when player 2 has come.");
    static final Rule RELAY = BOOK.must(
            SERVER, "relays-move", "While the game is open, each move reaches the other player as 4, row, column.");
    static final Rule RESULT = BOOK.must(
            SERVER,
            "result",
            "Both players get the status that matches the board: 1 or 2 for the winner, 3 for a draw. The one who did not move last gets that move too.");
    static final Rule SESSIONS = BOOK.must(
            SERVER, "several-games", "Each pair gets a session of its own, and the server goes back to accepting.");
    static final Rule CHECKS_MOVES = BOOK.should(
            SERVER,
            "checks-moves",
            "An illegal move ends the game by closing the connections; there is no error message.");
    static final Rule TELLS_OF_DROP = BOOK.acrossGames(
            Severity.WARNING,
            "tells-of-a-drop",
            "When a player drops, the other's connection is closed; there is no message for it.");
    static final Rule EARLY = BOOK.should(SERVER, "early-move", "A move that comes early waits for its turn.");
    static final Rule WAITS = BOOK.should(CLIENT, "waits", "The client moves in turn.");

    private LiangRules() {}
}
