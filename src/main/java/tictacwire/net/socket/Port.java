package tictacwire.net.socket;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.function.Consumer;
import org.eclipse.jetty.util.IO;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tictacwire.net.address.Loopbacks;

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
    private Registration registration;
    private boolean failing;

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
        loop.run(() -> acceptNow(loop, accepted));
    }

    /** Call it on the loop. */
    void acceptNow(SocketLoop loop, Consumer<TcpLink> accepted) {
        if (twin != null) {
            twin.acceptNow(loop, accepted);
        }
        try {
            registration = new Registration(loop, channel, () -> acceptSome(loop, accepted));
            registration.listenFor(SelectionKey.OP_ACCEPT);
        } catch (IOException e) {
            LOG.debug("Port {} was closed before it could accept", number(), e);
        }
    }

    /** A flood of connections leaves turns for running games, and a busy turn does not starve those who wait. */
    private void acceptSome(SocketLoop loop, Consumer<TcpLink> accepted) {
        int share = Math.max(64, loop.selector().selectedKeys().size());
        try {
            SocketChannel client;
            for (int i = 0; i < share && (client = channel.accept()) != null; i++) {
                new TcpLink(client, loop).handOver(accepted);
            }
            failing = false;
        } catch (IOException e) {
            if (!failing) {
                LOG.warn("Port {} cannot accept for now: {}", number(), e.getMessage());
            }
            failing = true;
            registration.listenFor(0);
            loop.after(RETRY_MILLIS, () -> registration.listenFor(SelectionKey.OP_ACCEPT));
        }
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
        IO.close(channel);
    }
}
