package tictacwire.machine;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import tictacwire.referee.Message;
import tictacwire.referee.Rule;

/**
 * A check of a server that only one protocol has. It ends normally only when it has seen the thing in its name.
 *
 * @param open whether the specification leaves the matter open, so that nothing in it can be a fail
 * @param rounds how often it is run, so that luck cannot change the verdict
 */
public record Scenario(String name, boolean open, int rounds, Consumer<Games> script) {
    /** So many rounds give {@link Games#finished()} each result once. */
    public static final int EACH_ENDING = 3;

    public static Scenario required(String name, Consumer<Games> script) {
        return new Scenario(name, false, 1, script);
    }

    public static Scenario recommended(String name, Consumer<Games> script) {
        return new Scenario(name, true, 1, script);
    }

    public Scenario times(int count) {
        return new Scenario(name, open, count, script);
    }

    /** Opens connections to the server under test. */
    public interface Games {
        /** A connection on which our client says nothing by itself. */
        Tester manual();

        /** A game in which our client has not yet moved, and the tester whose turn it is. */
        Tester firstTurn();

        /** A running game with a mark of each player, and the tester whose turn it is. */
        Tester midGame();

        /** A game that has been played to its end, with another result in each round. */
        Tester finished();

        /** Ends the scenario as one that a correct server need not allow. */
        void skipIf(boolean condition, String reason);
    }

    /** One connection. Every wait is bounded, and ends the scenario with a finding when it runs out. */
    public interface Tester {
        Client<?> client();

        /** The other connection of a two-player game. */
        Tester opponent();

        void send(byte[] bytes);

        /** Sends a mistake and waits for its answer. If the server keeps the game, that is played to its end. */
        void sendMistake(byte[] bytes);

        /** Waits until the server owes nothing at once. */
        void awaitAnswers();

        /** Waits until the condition holds. */
        void await(Rule rule, String expected, BooleanSupplier condition);

        /** Waits for a message from the server, sent after our last one, that fits. */
        Message expect(Rule rule, String expected, Predicate<Message> fits);

        /** What the server has sent after our last message. */
        List<Message> heard();

        /** Gives the server a moment to do something wrong, and returns {@link #heard()}. */
        List<Message> listenBriefly();

        /** Plays the game to its end. */
        void playOut();

        /** Ends the scenario with a finding, unless the condition holds. */
        void require(boolean holds, Rule rule, String text, String expected);
    }
}
