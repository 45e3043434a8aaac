package tictacwire.machine;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tictacwire.game.Board;
import tictacwire.game.Seat;
import tictacwire.referee.Chart;
import tictacwire.referee.Referee;
import tictacwire.referee.Rulebook;
import tictacwire.wire.Ending;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;

/** An entry of the catalogue: what a protocol is called, and how its parts are made. */
public interface Protocol extends FlowHints {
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
        Stream<Choice> choices = Stream.of(endings).map(ending -> new Choice(ending.id(), ending.label));
        return new Option("ending", "Terminator", choices.toList());
    }

    /** Where a protocol's rules come from. */
    public enum Kind {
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

    Server.Factory host(Hosting hosting);

    default List<Option> options() {
        return List.of();
    }

    /** The board that a client with these options asks for. */
    default Board board(Map<String, String> options) {
        return Board.CLASSIC;
    }

    CheckHints checkHints();
}
