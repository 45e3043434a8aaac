package tictacwire.machine;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import tictacwire.game.Board;
import tictacwire.game.Seat;
import tictacwire.game.Ticket;
import tictacwire.referee.Chart;
import tictacwire.referee.Referee;
import tictacwire.referee.Rule;
import tictacwire.referee.Rulebook;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;

/** All that the rest of the program knows of a protocol. */
public interface Protocol {
    /**
     * @param players 1 when the server is the opponent, 2 when it seats two clients
     * @param seats the seats that a client can take
     * @param terminator what our client ends a message with
     */
    record Facts(
            String id,
            String title,
            String blurb,
            int defaultPort,
            int players,
            List<Seat> seats,
            boolean binary,
            String terminator) {}

    /** A choice that the page offers for the client. The first value is the default. */
    record Option(String name, String label, List<Choice> choices) {}

    record Choice(String value, String label) {}

    Facts facts();

    default String id() {
        return facts().id();
    }

    default int players() {
        return facts().players();
    }

    default Chart chart() {
        return referee().chart;
    }

    default Rulebook rules() {
        return referee().rules;
    }

    Framer framer(Side from);

    Referee referee();

    /** @throws IllegalArgumentException when the options do not go together */
    Client<?> client(Setup setup);

    /** A hosted server: it gives each connection its machine. */
    Function<Ticket, Server<?>> host(Hosting hosting);

    List<Trial> trials();

    default List<Option> options() {
        return List.of();
    }

    /** The options to try in turn on a server, where the specification leaves the encoding open. */
    default List<Map<String, String>> dialects() {
        return List.of(Map.of());
    }

    /** The board that a client with these options asks for. */
    default Board board(Map<String, String> options) {
        return Board.CLASSIC;
    }

    /** The rule that demands several games at once, or null where the specification does not. */
    default Rule concurrency() {
        return null;
    }

    /** Hides the secrets in one direction of a stream, chunk by chunk, keeping every length. */
    default UnaryOperator<byte[]> masker() {
        return UnaryOperator.identity();
    }

    /** Whether one game may span several connections. */
    default boolean reconnects() {
        return false;
    }

    /** Whether a connection's first bytes carry on the game in which the server last sent these. */
    default boolean continues(byte[] lastFromServer, byte[] firstFromClient) {
        return false;
    }
}
