package tictacwire.net;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/**
 * The memory that peers can make us hold: unfinished messages, unwritten answers, uploads, idle HTTP connections. Past
 * the limit the largest holders are shed. A player who holds very little is not counted, and so is never shed.
 */
public final class Budget {
    public static final String REASON = "The server is short of memory, and this connection held the most.";

    /** Less than this is part of what any connection costs. */
    private static final int NEGLIGIBLE = 1024;

    private final long limit;
    private final Scheduler scheduler;
    private final AtomicLong used = new AtomicLong();
    private final AtomicLong serial = new AtomicLong();
    private final AtomicBoolean shedding = new AtomicBoolean();
    private final LongAdder shed = new LongAdder();
    private final Set<Account> accounts = ConcurrentHashMap.newKeySet();

    public Budget(long limit, Scheduler scheduler) {
        this.limit = limit;
        this.scheduler = scheduler;
    }

    /** What one holder holds. Any thread may change it. */
    public final class Account {
        private final Runnable release;
        private long held;
        private long booked;
        private long since;
        private boolean closed;

        private Account(Runnable release) {
            this.release = release;
        }

        public synchronized void add(long bytes) {
            set(held + bytes);
        }

        public synchronized void set(long bytes) {
            held = bytes;
            long due = closed || bytes < NEGLIGIBLE ? 0 : bytes;
            if (due == booked) {
                return;
            }
            if (booked == 0) {
                since = serial.incrementAndGet();
                accounts.add(this);
            } else if (due == 0) {
                accounts.remove(this);
            }
            long total = used.addAndGet(due - booked);
            booked = due;
            if (total > limit && shedding.compareAndSet(false, true)) {
                scheduler.soon(Budget.this::shedLargest);
            }
        }

        public synchronized void close() {
            closed = true;
            set(0);
        }

        private synchronized Standing standing() {
            return new Standing(this, booked, since);
        }
    }

    private record Standing(Account account, long bytes, long since) {}

    /** @param release ends the holder and frees what it holds; it runs on the loop */
    public Account open(Runnable release) {
        return new Account(release);
    }

    public long used() {
        return used.get();
    }

    public long limit() {
        return limit;
    }

    public long shedCount() {
        return shed.sum();
    }

    /** Frees an eighth at a time, so that this seldom runs. Of equal holders the oldest goes first. */
    private void shedLargest() {
        shedding.set(false);
        List<Standing> largestFirst = accounts.stream()
                .map(Account::standing)
                .sorted(Comparator.comparingLong(Standing::bytes).reversed().thenComparingLong(Standing::since))
                .toList();
        for (Standing holder : largestFirst) {
            if (used.get() <= limit - limit / 8) {
                return;
            }
            holder.account().close();
            shed.increment();
            scheduler.guard(holder.account().release);
        }
    }
}
