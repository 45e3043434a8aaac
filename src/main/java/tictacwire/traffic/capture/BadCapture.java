package tictacwire.traffic.capture;

/** A file that cannot be opened as a game. The message is for the user. */
public final class BadCapture extends Exception {
    private static final long serialVersionUID = 1L;

    BadCapture(String message) {
        super(message, null, false, false);
    }
}
