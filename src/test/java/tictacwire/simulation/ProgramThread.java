package tictacwire.simulation;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import tictacwire.net.Threads;
import tictacwire.support.Wait;

/**
 * A thread of a simulated program. It runs only while the simulation waits for it, and no time passes meanwhile. The
 * static methods work on real threads too, so one program serves both kinds of test.
 */
public final class ProgramThread {
    /** The cases start tens of thousands of threads, and a real one is slow to make. */
    private static final Executor REAL_THREADS = Executors.newCachedThreadPool(Threads.daemons("program"));

    private static final ThreadLocal<ProgramThread> CURRENT = new ThreadLocal<>();

    private final Group group;
    private final Runnable work;
    private final Semaphore mayRun = new Semaphore(0);
    private final Semaphore paused = new Semaphore(0);
    private boolean killed;
    private boolean ended;

    /** The threads of one program. */
    static final class Group {
        private final VirtualClock clock;
        private final Set<ProgramThread> threads = new LinkedHashSet<>();
        private final Map<ProgramThread, BooleanSupplier> waiting = new LinkedHashMap<>();

        Group(VirtualClock clock) {
            this.clock = clock;
        }

        void spawn(Runnable work) {
            ProgramThread thread = new ProgramThread(this, work);
            threads.add(thread);
            REAL_THREADS.execute(thread::run);
            clock.wake(thread::runUntilItWaits);
        }

        /** Wakes those whose condition has come to hold, the longest waiting first. */
        void recheck() {
            waiting.entrySet().removeIf(entry -> {
                boolean met = entry.getValue().getAsBoolean();
                if (met) {
                    clock.wake(entry.getKey()::runUntilItWaits);
                }
                return met;
            });
        }

        void kill() {
            waiting.clear();
            for (ProgramThread thread : List.copyOf(threads)) {
                thread.killed = true;
                thread.runUntilItWaits();
            }
        }
    }

    private ProgramThread(Group group, Runnable work) {
        this.group = group;
        this.work = work;
    }

    public static void spawn(Runnable work) {
        ProgramThread self = CURRENT.get();
        if (self != null) {
            self.group.spawn(work);
        } else {
            Wait.detach(work);
        }
    }

    public static void pause(long millis) {
        ProgramThread self = CURRENT.get();
        if (self != null) {
            self.group.clock.after(millis * 1_000_000, self::runUntilItWaits);
            self.handBack();
        } else {
            Wait.pause(millis);
        }
    }

    /** The condition is not asked again once it has held, so it may take a lock. */
    public static void await(BooleanSupplier condition) {
        ProgramThread self = CURRENT.get();
        if (self == null) {
            Wait.until(condition);
        } else if (!condition.getAsBoolean()) {
            self.group.waiting.put(self, condition);
            self.handBack();
        }
    }

    private void runUntilItWaits() {
        if (!ended) {
            mayRun.release();
            paused.acquireUninterruptibly();
            group.recheck();
        }
    }

    private void handBack() {
        if (!killed) {
            paused.release();
            mayRun.acquireUninterruptibly();
        }
        if (killed) {
            throw new CancellationException("The program was ended.");
        }
    }

    private void run() {
        CURRENT.set(this);
        mayRun.acquireUninterruptibly();
        try {
            if (!killed) {
                work.run();
            }
        } catch (RuntimeException | AssertionError e) {
            // A student's thread may end by any exception; the wire shows what follows from it.
        } finally {
            ended = true;
            group.threads.remove(this);
            paused.release();
        }
    }
}
