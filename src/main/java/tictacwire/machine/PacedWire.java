package tictacwire.machine;

import java.util.ArrayDeque;
import java.util.Queue;

/** Leaves a gap between writes, for a peer that takes each read for one message. */
public final class PacedWire implements Wire {
    private final Wire wire;
    private final Queue<Runnable> queue = new ArrayDeque<>(0);
    private Alarm rest = Alarm.NONE;
    private int gapMillis;
    private boolean resting;
    private boolean closed;

    public PacedWire(Wire wire) {
        this.wire = wire;
    }

    /** @param millis 0 for no gap */
    public void setGap(int millis) {
        gapMillis = millis;
    }

    @Override
    public void send(byte[] bytes) {
        if (resting) {
            queue.add(() -> write(bytes));
        } else {
            write(bytes);
        }
    }

    /** The peer has spoken, so it has read what we wrote last. */
    void heard() {
        if (queue.isEmpty()) {
            rest.cancel();
            resting = false;
        }
    }

    private void write(byte[] bytes) {
        wire.send(bytes);
        resting = gapMillis > 0;
        if (resting) {
            rest = wire.after(gapMillis, this::resume);
        }
    }

    private void resume() {
        resting = false;
        while (!resting && !queue.isEmpty()) {
            queue.remove().run();
        }
    }

    /** How many writes wait. */
    public int backlog() {
        return queue.size();
    }

    /** Whether it has been closed, though the close may still wait behind writes. */
    public boolean isClosed() {
        return closed;
    }

    @Override
    public void close() {
        closed = true;
        if (queue.isEmpty()) {
            rest.cancel();
            wire.close();
        } else {
            queue.add(wire::close);
        }
    }

    @Override
    public void reconnect() {
        wire.reconnect();
    }

    @Override
    public Alarm after(long millis, Runnable task) {
        return wire.after(millis, task);
    }

    @Override
    public Alarm timeout(long millis, Runnable task) {
        return wire.timeout(millis, task);
    }

    @Override
    public Alarm optionalWait(long millis, Runnable task) {
        return wire.optionalWait(millis, task);
    }
}
