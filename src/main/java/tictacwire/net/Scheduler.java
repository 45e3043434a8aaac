package tictacwire.net;

import java.util.concurrent.TimeUnit;
import tictacwire.machine.Alarm;

/** The clock and the timers of the one thread on which a connection's driver, tap and link run. */
public interface Scheduler {
    /** The real clock, unless the scheduler has one of its own. */
    default long nanoTime() {
        return System.nanoTime();
    }

    /** Call it on the scheduler's thread, and cancel there too. */
    Alarm afterNanos(long nanos, Runnable task);

    default Alarm after(long millis, Runnable task) {
        return afterNanos(TimeUnit.MILLISECONDS.toNanos(millis), task);
    }

    /** Runs a task as soon as can be, but never in the middle of another. */
    void soon(Runnable task);

    /** Reports an error in our own code. */
    void failed(Throwable error);

    /** Runs a task now, and reports an error in it. */
    default void guard(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            failed(e);
        }
    }

    Budget budget();
}
