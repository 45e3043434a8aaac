package tictacwire.net;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.function.Consumer;
import org.eclipse.jetty.io.ManagedSelector;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A listening socket on the loop. It is bound when made, so that a taken port shows before anything starts. */
public final class Port {
    private static final Logger LOG = LoggerFactory.getLogger(Port.class);
    /** Without a free descriptor the port stays readable, and accepting at once again would spin. */
    private static final int RETRY_MILLIS = 250;

    /** A whole lecture hall may connect in the same second. */
    private static final int BACKLOG = 4096;

    private final ServerSocketChannel channel;
    private final InetSocketAddress address;
    private Port twin;

    public Port(InetAddress host, int port) throws IOException {
        // Plain IPv4 where that is all that is asked for, so that tools list the port as such.
        channel = host instanceof Inet4Address && !host.isAnyLocalAddress()
                ? ServerSocketChannel.open(StandardProtocolFamily.INET)
                : ServerSocketChannel.open();
        try {
            channel.bind(new InetSocketAddress(host, port), BACKLOG).configureBlocking(false);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
        address = new InetSocketAddress(host, channel.socket().getLocalPort());
    }

    /** On loopback, holds the port at both of its addresses: otherwise {@code localhost} could mean two programs. */
    public static Port onBothLoopbacks(InetAddress host, int number) throws IOException {
        InetAddress other = Loopbacks.twin(host);
        for (int tries = 1; ; tries++) {
            Port port = new Port(host, number);
            try {
                port.twin = other == null || NetworkInterface.getByInetAddress(other) == null
                        ? null
                        : new Port(other, port.number());
                return port;
            } catch (IOException e) {
                port.close();
                if (number != 0 || tries == 10) {
                    throw e;
                }
            }
        }
    }

    public int number() {
        return address.getPort();
    }

    /** Where this process reaches the port. */
    public InetSocketAddress localAddress() {
        return address.getAddress().isAnyLocalAddress()
                ? new InetSocketAddress(InetAddress.getLoopbackAddress(), number())
                : address;
    }

    public void accept(Loop loop, Consumer<TcpLink> accepted) {
        if (twin != null) {
            twin.accept(loop, accepted);
        }
        Loop.Opening opening = new Loop.Opening(accepted, failure -> {});
        loop.run(() -> {
            try {
                Acceptor acceptor = new Acceptor(loop, opening);
                acceptor.replaceKey(channel.register(loop.selector(), SelectionKey.OP_ACCEPT, acceptor));
            } catch (ClosedChannelException e) {
                LOG.debug("Port {} was closed before it could accept", number(), e);
            }
        });
    }

    /** Whether a closed port is still held: the loop lets go of it only on its next turn. */
    public boolean isHeld() {
        return channel.isRegistered() || (twin != null && twin.isHeld());
    }

    ServerSocketChannel channel() {
        return channel;
    }

    public void close() {
        if (twin != null) {
            twin.close();
        }
        try {
            channel.close();
        } catch (IOException e) {
            LOG.debug("Could not close port {}", number(), e);
        }
    }

    private final class Acceptor implements ManagedSelector.Selectable {
        private final Loop loop;
        private final Loop.Opening opening;
        private SelectionKey key;
        private boolean failing;

        Acceptor(Loop loop, Loop.Opening opening) {
            this.loop = loop;
            this.opening = opening;
        }

        @Override
        public Runnable onSelected() {
            try {
                // A flood of connections leaves turns for running games, and a busy turn does not starve those who
                // wait.
                int share = Math.max(64, loop.selector().selectedKeys().size());
                SocketChannel client;
                for (int i = 0; i < share && (client = channel.accept()) != null; i++) {
                    client.configureBlocking(false);
                    loop.adopt(client, opening);
                }
                failing = false;
            } catch (IOException e) {
                rest(e);
            }
            return null;
        }

        private void rest(IOException cause) {
            if (!failing) {
                LOG.warn("Port {} cannot accept for now: {}", number(), cause.getMessage());
            }
            failing = true;
            listenFor(0);
            loop.after(RETRY_MILLIS, () -> listenFor(SelectionKey.OP_ACCEPT));
        }

        private void listenFor(int operations) {
            if (key.isValid()) {
                key.interestOps(operations);
            }
        }

        @Override
        public void updateKey() {}

        @Override
        public void replaceKey(SelectionKey replacement) {
            key = replacement;
        }
    }
}
