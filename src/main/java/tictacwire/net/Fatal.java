package tictacwire.net;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Ends the process after an error that it cannot survive, so that whatever runs it can start it again. */
public final class Fatal {
    private static final int STATUS = 70;
    private static final Logger LOG = LoggerFactory.getLogger(Fatal.class);

    /** Room in which to log that the heap has run out. */
    private static final AtomicReference<byte[]> RESERVE = new AtomicReference<>();

    private Fatal() {}

    /** Loads and sets aside what {@link #exit} needs, while there is memory to do so. */
    public static Consumer<Throwable> prepare() {
        RESERVE.set(new byte[2 << 20]);
        return Fatal::exit;
    }

    /** Whether an error says nothing about the rest of the process. */
    public static boolean isLocal(Throwable error) {
        return !(error instanceof Error) || error instanceof StackOverflowError;
    }

    /** It halts, since the goodbyes of an orderly exit need the very threads that have failed. */
    private static void exit(Throwable error) {
        RESERVE.set(null);
        try {
            LOG.error("Cannot go on", error);
        } finally {
            Runtime.getRuntime().halt(STATUS);
        }
    }
}
