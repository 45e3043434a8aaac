package tictacwire.referee;

/** What the server must do next, and by which rule. */
public record Debt(Kind kind, Rule rule, String expected) {
    public enum Kind {
        /** A message, at once. */
        ANSWER,
        /** A message, once the server's seat or the other player has acted. */
        NEWS,
        /** Closing the connection. */
        CLOSE
    }

    /** @param prompt whether the server's news waits on no other player */
    public boolean isDue(boolean prompt) {
        return kind == Kind.ANSWER || (kind == Kind.NEWS && prompt);
    }

    public static Debt answer(Rule rule, String expected) {
        return new Debt(Kind.ANSWER, rule, expected);
    }

    public static Debt news(Rule rule, String expected) {
        return new Debt(Kind.NEWS, rule, expected);
    }

    public static Debt close(Rule rule) {
        return new Debt(Kind.CLOSE, rule, "the connection closed");
    }
}
