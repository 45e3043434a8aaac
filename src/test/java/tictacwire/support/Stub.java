package tictacwire.support;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A scripted server on loopback. Each connection gets a thread, and is closed when its script returns. */
public final class Stub implements AutoCloseable {
    private final ServerSocket listener;
    private final List<Tcp> connections = new CopyOnWriteArrayList<>();
    private final BlockingQueue<Tcp> unclaimed = new LinkedBlockingQueue<>();

    public Stub(Consumer<Tcp> script) {
        this("127.0.0.1", script);
    }

    /** @param script null to hand each connection to {@link #accepted()} */
    public Stub(String host, Consumer<Tcp> script) {
        listener = Wait.unchecked(() -> new ServerSocket(0, 1000, InetAddress.getByName(host)));
        Wait.detach(() -> {
            while (!listener.isClosed()) {
                Tcp tcp = new Tcp(Wait.unchecked(listener::accept));
                connections.add(tcp);
                // An accept that was already blocked can outlive the close.
                if (listener.isClosed()) {
                    tcp.close();
                }
                if (script == null) {
                    unclaimed.add(tcp);
                } else {
                    serve(tcp, script);
                }
            }
        });
    }

    public static Stub manual() {
        return new Stub("127.0.0.1", null);
    }

    private static void serve(Tcp tcp, Consumer<Tcp> script) {
        Wait.detach(() -> {
            try (tcp) {
                script.accept(tcp);
            }
        });
    }

    public Tcp accepted() {
        return Wait.value(unclaimed::poll);
    }

    /** Closes the connections that nobody has asked for, once they have had a moment to arrive. */
    public void dropUnclaimed() {
        Wait.pause(200);
        Stream.generate(unclaimed::poll).takeWhile(Objects::nonNull).forEach(Tcp::close);
    }

    public int port() {
        return listener.getLocalPort();
    }

    public String address() {
        return "127.0.0.1:" + port();
    }

    @Override
    public void close() {
        Wait.unchecked(() -> {
            listener.close();
            return this;
        });
        connections.forEach(Tcp::close);
    }
}
