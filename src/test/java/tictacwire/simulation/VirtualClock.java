package tictacwire.simulation;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;

/** Time that jumps from one event to the next. Every delay is drawn from the seed, so a run repeats exactly. */
final class VirtualClock {
    private final Queue<Scheduled> events =
            new PriorityQueue<>(Comparator.comparingLong(Scheduled::due).thenComparingLong(Scheduled::number));
    private final Random random;
    private long now;
    private long count;
    private long lastArrival;

    private record Scheduled(long due, long number, Runnable task) {}

    VirtualClock(long seed) {
        random = new Random(seed);
    }

    long now() {
        return now;
    }

    void after(long nanos, Runnable task) {
        events.add(new Scheduled(now + nanos, count++, task));
    }

    /** As on loopback, packets arrive in the order in which they were sent. */
    void transmit(Runnable arrival) {
        lastArrival = Math.max(lastArrival, now) + 1000L * random.nextInt(1, 60);
        after(lastArrival - now, arrival);
    }

    /** A reader takes a moment to wake, so it may find several writes in one read. */
    void wake(Runnable reader) {
        after(1000L * random.nextInt(10, 200), reader);
    }

    /** Runs the next event if it is due by then, or else moves the time there. */
    boolean runNext(long until) {
        if (events.isEmpty() || events.element().due() > until) {
            now = until;
            return false;
        }
        Scheduled next = events.remove();
        now = next.due();
        next.task().run();
        return true;
    }
}
