package tictacwire.simulation;

import java.io.ByteArrayOutputStream;
import java.net.SocketException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** One end of a connection in memory. It closes and resets as TCP does on Linux. */
final class Endpoint {
    final boolean keepsBoundaries;
    Runnable onArrival = () -> {};

    private final VirtualClock clock;
    private final Deque<byte[]> unread = new ArrayDeque<>();
    private Endpoint peer;
    private boolean endReceived;
    private boolean resetReceived;
    private boolean endSent;
    private boolean closed;

    Endpoint(VirtualClock clock, boolean keepsBoundaries) {
        this.clock = clock;
        this.keepsBoundaries = keepsBoundaries;
    }

    Endpoint newPeer() {
        peer = new Endpoint(clock, keepsBoundaries);
        peer.peer = this;
        return peer;
    }

    boolean isClosed() {
        return closed;
    }

    boolean isReadable() {
        return !unread.isEmpty() || endReceived || resetReceived || closed;
    }

    /** What has arrived, up to so many bytes; null at the end of the stream. Call it when it is readable. */
    byte[] read(int most) throws SocketException {
        if (closed || (unread.isEmpty() && !endReceived)) {
            throw new SocketException(closed ? "Socket closed" : "Connection reset");
        }
        if (unread.isEmpty() || keepsBoundaries) {
            return unread.poll();
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        while (!unread.isEmpty() && bytes.size() < most) {
            byte[] next = unread.remove();
            int taken = Math.min(next.length, most - bytes.size());
            bytes.write(next, 0, taken);
            if (taken < next.length) {
                unread.addFirst(Arrays.copyOfRange(next, taken, next.length));
            }
        }
        return bytes.toByteArray();
    }

    void write(byte[] bytes) throws SocketException {
        if (closed || endSent || resetReceived) {
            throw new SocketException("Broken pipe");
        }
        if (bytes.length > 0) {
            transmit(() -> peer.receive(bytes));
        }
    }

    private void receive(byte[] bytes) {
        if (closed) {
            transmit(() -> peer.resetReceived = true);
        } else {
            unread.add(bytes);
        }
    }

    void end() {
        if (!endSent && !closed) {
            endSent = true;
            transmit(() -> peer.endReceived = !peer.resetReceived);
        }
    }

    void close(boolean abruptly) {
        if (closed) {
            return;
        }
        if (!abruptly) {
            end();
        }
        if (abruptly || !unread.isEmpty()) {
            transmit(() -> peer.resetReceived = true);
        }
        closed = true;
    }

    private void transmit(Runnable arrival) {
        clock.transmit(() -> {
            arrival.run();
            peer.onArrival.run();
        });
    }
}
