package tictacwire.net.socket;

import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.util.thread.Scheduler;
import tictacwire.machine.Alarm;

/**
 * The loop's timers. Nearly every message sets or cancels one, so they are kept on the loop, without locks. Timers of
 * one length fall due in the order in which they were set, so each length has a list, and only the lists are sorted.
 */
final class Alarms {
    private final Loop loop;
    private final Scheduler scheduler;
    private final Map<Long, Lane> byLength = new HashMap<>();
    private final PriorityQueue<Lane> lanes = new PriorityQueue<>((one, other) -> Long.signum(one.due - other.due));
    private Scheduler.Task wakeUp;
    private long wakeUpDue;

    /** A link in a ring. */
    private static final class Timer implements Alarm {
        final long due;
        final Runnable task;
        Timer previous = this;
        Timer next = this;

        Timer(long due, Runnable task) {
            this.due = due;
            this.task = task;
        }

        @Override
        public void cancel() {
            previous.next = next;
            next.previous = previous;
            previous = this;
            next = this;
        }
    }

    private static final class Lane {
        final long nanos;
        final Timer ring = new Timer(0, null);
        /** None of its timers is due before this. */
        long due;

        Lane(long nanos) {
            this.nanos = nanos;
        }

        void append(Timer timer) {
            timer.previous = ring.previous;
            timer.next = ring;
            ring.previous.next = timer;
            ring.previous = timer;
        }

        /** Null when it is empty. */
        Timer first() {
            return ring.next.task == null ? null : ring.next;
        }
    }

    Alarms(Loop loop, Scheduler scheduler) {
        this.loop = loop;
        this.scheduler = scheduler;
    }

    Alarm add(long nanos, Runnable task) {
        Timer timer = new Timer(System.nanoTime() + nanos, task);
        Lane lane = byLength.get(nanos);
        if (lane == null) {
            lane = new Lane(nanos);
            lane.due = timer.due;
            byLength.put(nanos, lane);
            lanes.add(lane);
            wakeAt(timer.due);
        }
        lane.append(timer);
        return timer;
    }

    private void wakeAt(long due) {
        if (wakeUp != null && due - wakeUpDue >= 0) {
            return;
        }
        if (wakeUp != null) {
            wakeUp.cancel();
        }
        wakeUpDue = due;
        wakeUp = scheduler.schedule(() -> loop.execute(this::ring), due - System.nanoTime(), TimeUnit.NANOSECONDS);
    }

    private void ring() {
        long now = System.nanoTime();
        while (!lanes.isEmpty() && lanes.element().due - now <= 0) {
            Lane lane = lanes.remove();
            Timer first = lane.first();
            if (first == null) {
                byLength.remove(lane.nanos);
                continue;
            }
            boolean isDue = first.due == lane.due;
            lane.due = first.due;
            lanes.add(lane);
            if (isDue) {
                first.cancel();
                loop.handle(first.task);
            }
        }
        if (wakeUp != null) {
            wakeUp.cancel();
        }
        wakeUp = null;
        if (!lanes.isEmpty()) {
            wakeAt(lanes.element().due);
        }
    }
}
