package tictacwire.net.address;

import tictacwire.machine.Failure;

/** A server cannot be connected to. The message is for the user. */
public final class Unreachable extends Exception {
    private static final long serialVersionUID = 1L;

    private final String code;

    Unreachable(String code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    public Failure failure() {
        return new Failure(code, getMessage());
    }
}
