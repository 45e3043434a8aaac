package tictacwire.check.server.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;

/**
 * Gives each run a process of the server. Runs go side by side on copies of a program that we start. A slow server of
 * which there are too few copies may serve several runs at once.
 */
public final class Copies implements AutoCloseable {
    /** A fast server's check is mostly our own waiting, and a few copies hide that. */
    private static final int FOR_A_FAST_SERVER = 6;

    private static final int FOR_A_SLOW_START = 2;
    private static final int SLOW_START_MILLIS = 600;

    /** More would take the processor from those that are playing. */
    private static final int STARTING_AT_ONCE = 4;

    private static final int MOST_RUNS = 32;

    private final ServerUnderTest server;
    private final List<Copy> all = new ArrayList<>();
    private final Queue<Object> queue = new ArrayDeque<>();
    private int most;
    private boolean sharing;

    Copies(ServerUnderTest server, Target first, int most) {
        this.server = server;
        all.add(new Copy(first));
        this.most = most;
    }

    private int allowed() {
        // A program may turn out to insist on its port only when it has started.
        Target first = all.get(0).target;
        if (!first.canRestart() || first.needsItsPortBack()) {
            return 1;
        }
        if (server.answerTimes.hasLongGames() || server.profile.oneGameOnly()) {
            return most;
        }
        return Math.min(most, first.startMillis() < SLOW_START_MILLIS ? FOR_A_FAST_SERVER : FOR_A_SLOW_START);
    }

    /** How many runs can be under way at once. */
    public int lanes() {
        return sharing ? MOST_RUNS : allowed();
    }

    public boolean wouldGainBySharing() {
        return server.isSlow() && !server.profile.oneGameOnly() && allowed() < MOST_RUNS / 2;
    }

    public void setSharing(boolean allowed) {
        sharing = allowed;
    }

    /**
     * Waits for a copy, in the order of asking.
     *
     * @param alone whether no other run may be on it meanwhile
     */
    public Lease lease(boolean alone) {
        Object ticket = new Object();
        queue.add(ticket);
        try {
            server.scheduler.waitUntil(() -> queue.element().equals(ticket) && (find(alone) != null || mayAddOne()));
        } finally {
            queue.remove(ticket);
        }
        Copy copy = find(alone);
        if (copy == null || (copy.users > 0 && mayAddOne())) {
            copy = new Copy(all.get(0).target.copy());
            all.add(copy);
        }
        if (copy.users == 0 && !server.isOutOfTime()) {
            copy.restartIfNeeded();
        }
        return new Lease(server, copy, alone);
    }

    private Copy find(boolean alone) {
        boolean mayStart = mayStartOne();
        int most = Math.max(1, MOST_RUNS / allowed());
        return all.stream()
                .filter(copy -> copy.users == 0
                        ? mayStart || !copy.needsRestart
                        : sharing
                                && !alone
                                && !copy.exclusive
                                && !copy.needsRestart
                                && !copy.target.isStarting()
                                && copy.users < most)
                .min(Comparator.comparingInt((Copy copy) -> copy.users).thenComparing(copy -> copy.needsRestart))
                .orElse(null);
    }

    private boolean mayAddOne() {
        return all.size() < allowed() && mayStartOne();
    }

    private boolean mayStartOne() {
        return all.stream()
                        .filter(copy -> copy.users > 0 && copy.target.isStarting())
                        .count()
                < STARTING_AT_ONCE;
    }

    /** Gives up a further copy that does not start, as one may not when another holds a file; says whether it did. */
    boolean giveUp(Copy copy) {
        if (all.size() == 1) {
            return false;
        }
        all.remove(copy);
        most = all.size();
        copy.target.close();
        return true;
    }

    @Override
    public void close() {
        all.forEach(copy -> copy.target.restart());
        all.forEach(copy -> copy.target.close());
    }
}
