package tictacwire.referee;

/** What the server must do next, and by which rule. */
public record ExpectedReply(Kind kind, Rule rule, String expected) {
    public enum Kind {
        /** A message, at once. */
        ANSWER,
        /** A message, once the server's seat or the other player has acted. */
        LATER,
        /** Closing the connection. */
        CLOSE
    }

    /** @param prompt whether the server's later messages wait for no other player */
    public boolean isDue(boolean prompt) {
        return kind == Kind.ANSWER || (kind == Kind.LATER && prompt);
    }

    public static ExpectedReply answer(Rule rule, String expected) {
        return new ExpectedReply(Kind.ANSWER, rule, expected);
    }

    public static ExpectedReply later(Rule rule, String expected) {
        return new ExpectedReply(Kind.LATER, rule, expected);
    }

    public static ExpectedReply close(Rule rule) {
        return new ExpectedReply(Kind.CLOSE, rule, "the connection closed");
    }
}
