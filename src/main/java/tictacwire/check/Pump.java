package tictacwire.check;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import tictacwire.machine.Alarm;

/** Serves a scenario's sockets and timers on the calling thread, while it waits for something. */
public final class Pump implements AutoCloseable {
    private final Selector selector;
    private final PriorityQueue<Timer> timers = new PriorityQueue<>(Comparator.comparingLong(Timer::due));

    private record Timer(long due, Runnable task) {}

    public Pump() {
        try {
            selector = Selector.open();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public SelectionKey watch(SelectableChannel channel, int operation, Runnable ready) throws IOException {
        return channel.configureBlocking(false).register(selector, operation, ready);
    }

    public Alarm after(long millis, Runnable task) {
        Timer timer = new Timer(System.nanoTime() + millis * 1_000_000, task);
        timers.add(timer);
        return () -> timers.remove(timer);
    }

    /** Says whether the condition came to hold in time. */
    public boolean waitUntil(BooleanSupplier condition, long millis) {
        long deadline = System.nanoTime() + millis * 1_000_000;
        while (!condition.getAsBoolean()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The check was interrupted.");
            }
            long now = System.nanoTime();
            long next = timers.isEmpty()
                    ? deadline
                    : Math.min(deadline, timers.element().due());
            // What has arrived is read first, so that a pause of our own never counts as the peer's.
            if (select(next - now) > 0 && now < deadline) {
                continue;
            }
            if (now >= deadline) {
                return condition.getAsBoolean();
            }
            if (now >= next) {
                timers.remove().task().run();
            }
        }
        return true;
    }

    private int select(long nanos) {
        try {
            if (nanos > 0) {
                selector.select(nanos / 1_000_000 + 1);
            } else {
                selector.selectNow();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<SelectionKey> ready = List.copyOf(selector.selectedKeys());
        selector.selectedKeys().clear();
        for (SelectionKey key : ready) {
            if (key.isValid()) {
                ((Runnable) key.attachment()).run();
            }
        }
        return ready.size();
    }

    public static void sleep(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The check was interrupted.");
        }
    }

    @Override
    public void close() {
        try {
            selector.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
