package tictacwire.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import tictacwire.support.Wait;
import tictacwire.support.Ws;

/** The load generator's one thread: clients on a selector, with as little work as can be. */
final class Reactor implements AutoCloseable {
    private final Selector selector = Wait.unchecked(Selector::open);
    private final ByteBuffer in = ByteBuffer.allocateDirect(1 << 16);
    private final ByteBuffer out = ByteBuffer.allocateDirect(1 << 12);
    private final PriorityQueue<Timer> timers = new PriorityQueue<>(Comparator.comparingLong(Timer::due));

    private record Timer(long due, Runnable task) {}

    /** A WebSocket. */
    abstract class Client {
        private SocketChannel channel;
        private boolean framed;
        private boolean upgrading;
        private byte[] rest = new byte[0];

        /** One whole message. */
        abstract void received(ByteBuffer payload);

        void ended() {}

        final void connect(int port, String path) {
            channel = Wait.unchecked(
                    () -> SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port)));
            Wait.unchecked(() -> channel.setOption(StandardSocketOptions.TCP_NODELAY, true)
                    .configureBlocking(false)
                    .register(selector, SelectionKey.OP_READ, (Runnable) this::read));
            send(
                    ("GET " + path
                                    + " HTTP/1.1\r\nHost: localhost\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Protocol: binary\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n")
                            .getBytes(US_ASCII),
                    0);
            framed = true;
            upgrading = true;
        }

        /** The payload is short. Its mask is not zero, so that the relay has the usual work of unmasking. */
        final void send(byte[] payload, int type) {
            out.clear();
            if (framed) {
                out.put((byte) (0x80 | type))
                        .put((byte) (0x80 | payload.length))
                        .putInt(0x5a5a5a5a);
            }
            for (byte b : payload) {
                out.put(framed ? (byte) (b ^ 0x5a) : b);
            }
            write(out.flip());
        }

        private void write(ByteBuffer bytes) {
            try {
                channel.write(bytes);
            } catch (IOException e) {
                close();
                ended();
            }
        }

        final void close() {
            Wait.unchecked(() -> {
                channel.close();
                return channel;
            });
        }

        private void read() {
            int count;
            try {
                count = channel.read(in.clear());
            } catch (IOException e) {
                count = -1;
            }
            if (count < 0) {
                close();
                ended();
            } else {
                in.flip();
                unframe(
                        rest.length == 0
                                ? in
                                : ByteBuffer.allocate(rest.length + count)
                                        .put(rest)
                                        .put(in)
                                        .flip());
            }
        }

        private void unframe(ByteBuffer bytes) {
            if (upgrading) {
                int end = ISO_8859_1.decode(bytes.duplicate()).toString().indexOf("\r\n\r\n");
                upgrading = end < 0;
                if (!upgrading) {
                    bytes.position(end + 4);
                }
            }
            while (!upgrading && bytes.remaining() >= 2 && channel.isOpen()) {
                int at = bytes.position();
                int size = bytes.get(at + 1);
                int header = switch (size) {
                    case 126 -> 4;
                    case 127 -> 10;
                    default -> 2;
                };
                if (bytes.remaining() < header) {
                    break;
                }
                int length = switch (size) {
                    case 126 -> bytes.getChar(at + 2);
                    case 127 -> bytes.getInt(at + 6);
                    default -> size;
                };
                if (bytes.remaining() < header + length) {
                    break;
                }
                bytes.position(at + header + length);
                int type = bytes.get(at) & 15;
                if (type == Ws.PING) {
                    send(new byte[0], 10);
                } else if (type < Ws.CLOSE) {
                    received(bytes.slice(at + header, length));
                }
            }
            rest = new byte[bytes.remaining()];
            bytes.get(rest);
        }
    }

    void after(long nanos, Runnable task) {
        timers.add(new Timer(System.nanoTime() + nanos, task));
    }

    void run(double seconds) {
        long end = System.nanoTime() + (long) (seconds * 1e9);
        Consumer<SelectionKey> dispatch = key -> ((Runnable) key.attachment()).run();
        for (long now = System.nanoTime(); now < end; now = System.nanoTime()) {
            while (!timers.isEmpty() && timers.element().due() <= now) {
                timers.remove().task().run();
            }
            long wait =
                    ((timers.isEmpty() ? end : Math.min(end, timers.element().due())) - now) / 1_000_000;
            Wait.unchecked(() -> selector.select(dispatch, Math.max(1, wait)));
        }
    }

    @Override
    public void close() throws IOException {
        for (SelectionKey key : selector.keys()) {
            key.channel().close();
        }
        selector.close();
    }
}
