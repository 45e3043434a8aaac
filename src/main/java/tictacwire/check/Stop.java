package tictacwire.check;

/** Ends a scenario early. Whatever the peer did wrong is among the observations. */
public final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public final Kind kind;

    public enum Kind {
        /** Something went wrong. */
        BROKEN,
        /** A correct program need not allow this scenario. */
        NOT_APPLICABLE,
        /** A random choice gave the wrong start; another try may give the right one. */
        UNLUCKY
    }

    public Stop(String reason) {
        this(Kind.BROKEN, reason);
    }

    public Stop(Kind kind, String reason) {
        super(reason, null, false, false);
        this.kind = kind;
    }
}
