package tictacwire.referee;

/**
 * A rule broken at a byte of a message. A length of 0 points at something missing.
 *
 * @param cause the mistake that the bytes point to, or empty when they point to none
 */
public record Problem(Rule rule, int offset, int length, String text, String expected, String cause) {
    /** A problem that is no message's: something did not come. */
    public static Problem of(Rule rule, String text, String expected) {
        return new Problem(rule, 0, 0, text, expected, "");
    }

    public Problem because(String why) {
        return new Problem(rule, offset, length, text, expected, why);
    }

    public Problem under(Rule other) {
        return new Problem(other, offset, length, text, expected, cause);
    }
}
