package tictacwire.net;

import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.util.thread.Scheduler;
import tictacwire.machine.Alarm;

/**
 * The loop's timers. Nearly every message sets or cancels one, so they are kept on the loop, without locks, and the
 * scheduler's thread is only asked to wake us for the earliest.
 */
final class Alarms {
    private final Loop loop;
    private final Scheduler scheduler;
    private final TreeSet<Timer> timers = new TreeSet<>();
    private Scheduler.Task wakeUp;
    private long wakeUpDue;
    private long count;

    private final class Timer implements Alarm, Comparable<Timer> {
        final long due;
        final long number = count++;
        final Runnable task;

        Timer(long due, Runnable task) {
            this.due = due;
            this.task = task;
        }

        @Override
        public void cancel() {
            timers.remove(this);
        }

        @Override
        public int compareTo(Timer other) {
            return Long.signum(due != other.due ? due - other.due : number - other.number);
        }
    }

    Alarms(Loop loop, Scheduler scheduler) {
        this.loop = loop;
        this.scheduler = scheduler;
    }

    Alarm add(long nanos, Runnable task) {
        Timer timer = new Timer(System.nanoTime() + nanos, task);
        timers.add(timer);
        wakeAt(timer.due);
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
        while (!timers.isEmpty() && timers.first().due - now <= 0) {
            loop.handle(timers.pollFirst().task);
        }
        if (wakeUp != null) {
            wakeUp.cancel();
        }
        wakeUp = null;
        if (!timers.isEmpty()) {
            wakeAt(timers.first().due);
        }
    }
}
