package tictacwire.net.socket;

import java.nio.channels.Selector;
import java.util.concurrent.Executor;
import tictacwire.net.Scheduler;

/** A scheduler that serves sockets. {@link #execute} runs a task after the sockets that are ready have had their turn. */
public interface SocketLoop extends Scheduler, Executor {
    Selector selector();

    /** Runs what a ready socket asks for. */
    void handle(Runnable event);

    /** A channel that was registered has been closed. The system lets go of it only in the selector's next turn. */
    default void channelClosed() {}
}
