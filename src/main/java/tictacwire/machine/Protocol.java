package tictacwire.machine;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tictacwire.game.Board;
import tictacwire.game.Seat;
import tictacwire.game.Ticket;
import tictacwire.referee.Chart;
import tictacwire.referee.Message;
import tictacwire.referee.Referee;
import tictacwire.referee.Rule;
import tictacwire.referee.Rulebook;
import tictacwire.wire.Ending;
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

    /** The option for what ends our client's messages. */
    static Option endings(Ending... endings) {
        return new Option(
                "ending",
                "Terminator",
                Stream.of(endings)
                        .map(ending -> new Choice(ending.id(), ending.label))
                        .toList());
    }

    /** The {@link #evidence} that shows a conversation to be of a protocol. */
    int PROOF = 3;

    /** Where a protocol's rules come from. */
    enum Kind {
        BUILT_IN,
        DESCRIBED,
        RAW
    }

    Facts facts();

    default Kind kind() {
        return Kind.BUILT_IN;
    }

    /** The text of its page of the manual, in Markdown; null where the manual has a file for it. */
    default String reference() {
        return null;
    }

    /** Whether anything on the wire shows that the server has seen a game end. */
    default boolean announcesEndings() {
        return true;
    }

    /** How far this message shows a capture to be of this protocol: 0, a hint of 1 or 2, or {@link #PROOF}. */
    default int evidence(Message message) {
        return message.isTelltale() ? PROOF : 0;
    }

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

    /** The options that a server's own message shows it to use; empty if it shows none. */
    default Map<String, String> dialectOf(Message message) {
        return Map.of();
    }

    /** The rule that has the server draw lots for the seats, or null. */
    default Rule lots() {
        return null;
    }

    /** What a server that turns a game away because it is full must not break by hanging up, or null. */
    default Rule silentWhenFull() {
        return null;
    }

    /** The rule that says what the other player gets when one drops out of a game, or null. */
    default Rule forfeit() {
        return null;
    }

    /** Whether the server says so when it has won. If not, the client has a {@link Client#moveAfterTheEnd()}. */
    default boolean namesResults() {
        return true;
    }

    /** Whether a connection can have a further game after its first. */
    default boolean replays() {
        return false;
    }

    /** Whether a server is meant to serve one game in its life. */
    default boolean servesOnce() {
        return false;
    }

    /** A pause before each of the checker's moves, for servers that are known to stumble over an instant reply. */
    default int pauseMillis() {
        return 0;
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
