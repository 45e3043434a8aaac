package tictacwire.check.submissions;

import java.io.IOException;

/** Files cannot be unpacked, for a reason that the message gives as a sentence. */
final class Refusal extends IOException {
    private static final long serialVersionUID = 1L;

    Refusal(String reason) {
        super(reason);
    }
}
