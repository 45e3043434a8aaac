package tictacwire.check.client;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import tictacwire.check.Link;
import tictacwire.check.Pump;
import tictacwire.machine.Alarm;
import tictacwire.machine.Wire;

/** Carries our server's messages to the client: each in a write of its own, or split, joined or late. */
final class Delivery implements Wire {
    /** Long enough for a client that takes each read for one message. */
    private static final int GAP_MILLIS = 40;

    private static final int JOIN_MILLIS = 120;
    private static final int LATE_MILLIS = 1200;
    private static final int LATE_WRITES = 3;

    private final Pump pump;
    private final Link link;
    private final Cue.Twist twist;
    private final Consumer<byte[]> written;
    private final Deque<byte[]> queue = new ArrayDeque<>();
    private Alarm next;
    private boolean closing;
    private int writes;

    /** Whether the twist has really been played on a message. */
    boolean twisted;

    Delivery(Pump pump, Link link, Cue.Twist twist, Consumer<byte[]> written) {
        this.pump = pump;
        this.link = link;
        this.twist = twist;
        this.written = written;
    }

    boolean isIdle() {
        return queue.isEmpty();
    }

    boolean isClosing() {
        return closing;
    }

    @Override
    public void send(byte[] bytes) {
        queue.add(bytes);
        if (twist == Cue.Twist.JOINED && next != null) {
            next.cancel();
            next = null;
        }
        if (next == null) {
            next = pump.after(delay(), this::write);
        }
    }

    private long delay() {
        return switch (twist) {
            case JOINED -> JOIN_MILLIS;
            case LATE -> writes < LATE_WRITES ? LATE_MILLIS : 0;
            default -> 0;
        };
    }

    private void write() {
        next = null;
        if (queue.isEmpty()) {
            if (closing) {
                link.end();
            }
            return;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        twisted |= twist != Cue.Twist.JOINED || queue.size() > 1;
        do {
            bytes.writeBytes(queue.remove());
        } while (twist == Cue.Twist.JOINED && !queue.isEmpty());
        if (twist == Cue.Twist.SPLIT) {
            link.writeBytewise(bytes.toByteArray());
        } else {
            link.write(bytes.toByteArray());
        }
        writes++;
        next = pump.after(queue.isEmpty() ? GAP_MILLIS : Math.max(GAP_MILLIS, delay()), this::write);
        written.accept(bytes.toByteArray());
    }

    /** Only our half, so that what the client still sends is seen. */
    @Override
    public void close() {
        closing = true;
        if (next == null) {
            link.end();
        }
    }

    @Override
    public Alarm after(long millis, Runnable task) {
        return pump.after(millis, task);
    }

    /** Giving up is for the checker to decide. */
    @Override
    public Alarm timeout(long millis, Runnable task) {
        return Alarm.NONE;
    }
}
