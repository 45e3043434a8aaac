package tictacwire.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;
import tictacwire.support.Ws;

/** Bytes a second through one connection of a relay, in one direction at a time. */
final class BulkBench implements AutoCloseable {
    private static final int CHUNK = 60_000;
    private static final int MASK = 0x5a5a5a5a;

    private final ServerSocket listener =
            Wait.unchecked(() -> new ServerSocket(0, 50, InetAddress.getLoopbackAddress()));
    private final AtomicLong arrived = new AtomicLong();

    /** The server takes all that comes; a client whose first byte is D is sent zeros without end instead. */
    BulkBench() {
        Wait.detach(() -> {
            while (!listener.isClosed()) {
                Socket socket = Wait.unchecked(listener::accept);
                Wait.detach(() -> Wait.unchecked(() -> serve(socket)));
            }
        });
    }

    int port() {
        return listener.getLocalPort();
    }

    private Socket serve(Socket socket) throws IOException {
        try (socket) {
            if (socket.getInputStream().read() != 'D') {
                count(socket);
            }
            byte[] zeros = new byte[CHUNK];
            while (!socket.isClosed()) {
                socket.getOutputStream().write(zeros);
            }
            return socket;
        }
    }

    private void count(Socket socket) throws IOException {
        byte[] buffer = new byte[256 * 1024];
        for (int length; (length = socket.getInputStream().read(buffer)) > 0; ) {
            arrived.addAndGet(length);
        }
        socket.close();
    }

    /** All that a transfer of this length brings, its start included. */
    double megabytes(int port, String path, boolean upward, double seconds) {
        long before = arrived.get();
        megabytesPerSecond(port, path, upward, seconds);
        return (arrived.get() - before) / 1e6;
    }

    /** @param path null where the relay speaks plain TCP */
    double megabytesPerSecond(int port, String path, boolean upward, double seconds) {
        try (Tcp tcp = path == null ? new Tcp(port) : new Ws(port, path, "Sec-WebSocket-Protocol: binary").tcp) {
            byte[] chunk = upward ? new byte[CHUNK] : new byte[] {'D'};
            byte[] message = path == null ? chunk : frame(chunk);
            Wait.detach(() -> Wait.unchecked(() -> {
                do {
                    tcp.socket.getOutputStream().write(message);
                } while (upward);
                count(tcp.socket);
                return tcp;
            }));
            Wait.pause(300);
            long before = arrived.get();
            Wait.pause((long) (seconds * 1000));
            return (arrived.get() - before) / seconds / 1e6;
        } finally {
            Wait.pause(300);
        }
    }

    private static byte[] frame(byte[] payload) {
        ByteBuffer frame = ByteBuffer.allocate(payload.length + (payload.length < 126 ? 6 : 8))
                .put((byte) 0x82);
        if (payload.length < 126) {
            frame.put((byte) (0x80 | payload.length));
        } else {
            frame.put((byte) 0xfe).putChar((char) payload.length);
        }
        frame.putInt(MASK);
        for (byte octet : payload) {
            frame.put((byte) (octet ^ MASK));
        }
        return frame.array();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
