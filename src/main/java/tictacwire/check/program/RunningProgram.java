package tictacwire.check.program;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import tictacwire.check.Verdict;

/** What a check sees of a program that it has started, beside its connections. */
public interface RunningProgram extends AutoCloseable {
    /** Whether something may accept connections in the program's place before it listens. */
    enum Proxy {
        NONE,
        UNKNOWN,
        CONTAINER
    }

    boolean isRunning();

    default Proxy proxy() {
        return Proxy.NONE;
    }

    /** Where its processes listen, as far as this system tells. */
    default List<InetSocketAddress> listeners() {
        return List.of();
    }

    /** On a system that does not tell that, a further address of this machine on which it may listen; or null. */
    default InetAddress likelyHost() {
        return null;
    }

    /** Says whether it has ended within the time. */
    boolean awaitExit(long millis);

    /** Notes its present children, for systems on which an orphan cannot be traced later. */
    default void noteChildren() {}

    /** Begins to close it. */
    default CompletableFuture<Void> closeSoon() {
        close();
        return CompletableFuture.completedFuture(null);
    }

    /** Whether it has had time to read the line that was typed last, and to ask for the next. */
    default boolean isReadyForInput() {
        return true;
    }

    /** Whether it is seen to read its input within the time. To find out, it is given one space, which ends no line. */
    default boolean readsInput(long millis) {
        return false;
    }

    void type(String line);

    Verdict.Output output();

    @Override
    void close();
}
