package tictacwire.wire;

import java.util.function.Predicate;

/** Cuts at LF. The end of the stream ends a line too, and so does a pause until the sender has used a terminator. */
public class LineFramer extends Framer {
    /** Far above any real message, and small enough that an endless line costs nothing. */
    private static final int MAX_LINE = 1024;

    private final Predicate<String> plainlyUnfinished;
    private boolean terminates;

    /** @param plainlyUnfinished tells text that even a pause must not end */
    public LineFramer(Predicate<String> plainlyUnfinished) {
        super(MAX_LINE);
        this.plainlyUnfinished = plainlyUnfinished;
    }

    /** Whether a new message starts at this index although no terminator came before it. */
    protected boolean startsMessage(int index, int available) {
        return false;
    }

    @Override
    protected final int measure(int available, Pause pause) {
        for (int i = 0; i < available; i++) {
            if (at(i) == '\n') {
                terminates = true;
                return i + 1;
            }
            if (i > 0 && startsMessage(i, available)) {
                return i;
            }
        }
        boolean ended = pause == Pause.END || (pause == Pause.QUIET && !terminates);
        return ended && !plainlyUnfinished.test(text(available)) ? available : 0;
    }
}
