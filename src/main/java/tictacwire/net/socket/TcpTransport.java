package tictacwire.net.socket;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jetty.util.IO;
import tictacwire.net.BlockingScheduler;
import tictacwire.net.Link;
import tictacwire.net.Transport;
import tictacwire.net.address.Address;

/** Real sockets and the real clock, on a selector of their own, so that a check never holds up a game. */
public final class TcpTransport extends BlockingScheduler implements Transport, SocketLoop {
    private final Selector selector;
    private final List<Port> ports = new ArrayList<>();

    public TcpTransport() {
        try {
            selector = Selector.open();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public BlockingScheduler scheduler() {
        return this;
    }

    @Override
    public Link connect(InetSocketAddress address, long millis, Consumer<Address> announce, boolean ownPort)
            throws IOException {
        SocketChannel channel = SocketChannel.open();
        try {
            if (announce != null) {
                channel.bind(new InetSocketAddress(address.getAddress(), 0));
                announce.accept(Address.of((InetSocketAddress) channel.getLocalAddress()));
            } else if (ownPort) {
                // Unless we bind first, Linux lends the port to other programs' connections too.
                channel.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(null);
            }
            open(channel, address, millis);
            // Dialling a free port of this machine can connect a socket to itself. The reset leaves the port free.
            if (channel.getLocalAddress().equals(channel.getRemoteAddress())) {
                channel.setOption(StandardSocketOptions.SO_LINGER, 0);
                throw new ConnectException();
            }
            return new TcpLink(channel, this).withoutDelays();
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    /** A server whose queue is full must not hold up the other scripts. */
    private void open(SocketChannel channel, InetSocketAddress address, long millis) throws IOException {
        if (!scripts.isInside()) {
            channel.socket().connect(address, (int) millis);
            return;
        }
        channel.configureBlocking(false);
        long deadline = millis() + millis;
        for (boolean open = channel.connect(address); !open && !channel.finishConnect(); sleep(1)) {
            if (millis() >= deadline) {
                throw new SocketTimeoutException();
            }
        }
    }

    @Override
    public int listen(InetSocketAddress address, Consumer<Link> accepted) throws IOException {
        Port port = new Port(address.getAddress(), address.getPort());
        ports.add(port);
        port.acceptNow(this, link -> accepted.accept(link.withoutDelays()));
        return port.number();
    }

    @Override
    protected boolean poll(long nanos) {
        select(nanos);
        List<SelectionKey> ready = List.copyOf(selector.selectedKeys());
        selector.selectedKeys().clear();
        ready.stream().filter(SelectionKey::isValid).forEach(key -> ((Registration) key.attachment()).onSelected());
        return !ready.isEmpty();
    }

    private void select(long nanos) {
        try {
            if (nanos > 0) {
                selector.select(nanos / 1_000_000 + 1);
            } else {
                selector.selectNow();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Selector selector() {
        return selector;
    }

    @Override
    public void handle(Runnable event) {
        event.run();
    }

    @Override
    public void execute(Runnable task) {
        soon(task);
    }

    /** The peer must see this close before our next connection. */
    @Override
    public void channelClosed() {
        select(0);
    }

    @Override
    public void close() {
        ports.forEach(Port::close);
        Registration.closeChannels(selector.keys());
        IO.close(selector);
    }
}
