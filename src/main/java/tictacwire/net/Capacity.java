package tictacwire.net;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;

/** Counts the clients, TCP and WebSocket alike. There is no limit by address, since a class shares one. */
public final class Capacity {
    private final int most;
    private final AtomicInteger used = new AtomicInteger();
    private final LongAdder refused = new LongAdder();

    public Capacity(int most) {
        this.most = most;
    }

    public boolean take() {
        if (used.incrementAndGet() <= most) {
            return true;
        }
        release();
        refused.increment();
        return false;
    }

    public void release() {
        used.decrementAndGet();
    }

    public int used() {
        return used.get();
    }

    public long refused() {
        return refused.sum();
    }
}
