package tictacwire.check;

import tictacwire.referee.Problem;
import tictacwire.referee.Rule;

/**
 * How long a program may take.
 *
 * @param answerMillis for any one answer
 * @param startMillis to listen or connect, once we have started it
 */
public record Timeouts(long answerMillis, long startMillis) {
    public static final Timeouts DEFAULT = new Timeouts(3000, 20_000);

    public static String text(long millis) {
        return millis % 1000 == 0 ? millis / 1000 + " s" : millis + " ms";
    }

    public static Problem ranOut(Rule rule, long millis, String expected) {
        return Problem.of(rule, "Nothing came within " + text(millis) + ".", expected);
    }
}
