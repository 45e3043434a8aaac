package tictacwire.check;

/** Ends a scenario early. Whatever the server did to earn it is among the observations. */
final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Stop(String reason) {
        super(reason, null, false, false);
    }
}
