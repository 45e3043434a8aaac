package tictacwire.machine;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import tictacwire.referee.Message;
import tictacwire.referee.Rule;

/** A check of a server that only one protocol has. It ends normally when the server passed. */
public record Trial(String name, Consumer<Table> script) {
    /** Opens connections to the server under test. */
    public interface Table {
        /** A connection on which our client says nothing by itself. */
        Tester manual();

        /** A game in which our client has not yet moved, and the tester whose turn it is. */
        Tester firstTurn();

        /** A running game with marks on the board, and the tester whose turn it is. */
        Tester midGame();
    }

    /** One connection. Every wait is bounded, and ends the trial with a finding when it runs out. */
    public interface Tester {
        Client<?> client();

        /** The other connection of a two-player game. */
        Tester opponent();

        void send(byte[] bytes);

        /** Waits until the server owes nothing at once. */
        void settle();

        /** Waits until the condition holds. */
        void await(Rule rule, String expected, BooleanSupplier condition);

        /** Waits for a message from the server, sent after our last one, that fits. */
        Message expect(Rule rule, String expected, Predicate<Message> fits);

        /** Gives the server a moment to do something wrong. */
        void linger();

        /** Plays the game to its end. */
        void playOut();

        /** Ends the trial with a finding, unless the condition holds. */
        void demand(boolean holds, Rule rule, String text, String expected);
    }
}
