package tictacwire.net;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import tictacwire.net.address.Address;

/** Opens connections for a script that waits on a {@link BlockingScheduler}. */
public interface Transport extends AutoCloseable {
    /** The scheduler on which this transport's links run. */
    BlockingScheduler scheduler();

    /**
     * Blocks until the connection is open.
     *
     * @param announce hears from where the connection will come, before it does; or null
     * @param ownPort whether it must come from a port that can be bound again afterwards. That ends a TIME_WAIT which
     *     the connection has left, but uses up the ports faster.
     */
    Link connect(InetSocketAddress address, long millis, Consumer<Address> announce, boolean ownPort)
            throws IOException;

    /** Listens until the transport is closed, and returns the port. */
    int listen(InetSocketAddress address, Consumer<Link> accepted) throws IOException;

    @Override
    void close();
}
