package tictacwire.check.server.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tictacwire.check.Observation;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.machine.Alarm;
import tictacwire.net.Scheduler;
import tictacwire.referee.Rule;

/** What has been learnt of the server under test. */
public final class ServerProfile {
    /** A wait for something optional that has run out once is cut to this. */
    private static final int LAPSED_MILLIS = 40;

    private static final int LEAST_LINGER_MILLIS = 150;
    private static final int LEAST_HASTE_MILLIS = 1000;

    /** The client options that it understands. */
    public Map<String, String> options = Map.of();
    /** Whether it speaks first although it need not. */
    public boolean greets;

    public boolean closesAfterReply;
    /** Whether it sends something when we close our side, and whether it keeps its own side open then. */
    public boolean answersLeaving;

    boolean outstaysUs;
    /** Whether it has a few slots for games, and whether it loses them. */
    public boolean fillsUp;

    public boolean leaksSlots;
    /** Whether it serves one game in its life. */
    public boolean oneGameOnly;
    /** The status with which it then exits, or null. */
    public Integer usualExit;

    public final Set<Seat> seats = EnumSet.noneOf(Seat.class);
    /** The results, for the client or the first player, that it has been seen to reach rightly. */
    public final Set<Result> rightResults = EnumSet.noneOf(Result.class);
    /** What plain games earn too, and so says nothing about another scenario. */
    public final Set<Rule> tolerated = new HashSet<>();
    /** The rules that it breaks when some games end. */
    public final Set<Rule> endingFaults = new HashSet<>();

    private final Set<Long> lapsed = new HashSet<>();
    private final List<Long> answerMillis = new ArrayList<>();
    private long slowMillis;

    /** @param seen may be null */
    public boolean isKnownEnding(Observation seen) {
        return seen != null && seen.atEnding() && endingFaults.contains(seen.rule());
    }

    /** The slowest twentieth is left out: a program's first answer may take long, and so may one on a busy machine. */
    void answeredAfter(long millis) {
        answerMillis.add(millis);
        Collections.sort(answerMillis);
        slowMillis = answerMillis.get(answerMillis.size() - 1 - answerMillis.size() / 20);
    }

    /** Long enough to take silence for an answer. */
    public long silenceMillis() {
        return Math.max(LEAST_LINGER_MILLIS, 2 * slowMillis);
    }

    /** For a wait that is expected to run out, or whose running out is no fail. */
    long shortTimeoutMillis() {
        return Math.max(LEAST_HASTE_MILLIS, 4 * slowMillis);
    }

    Alarm optionalWait(Scheduler scheduler, long millis, Runnable task) {
        return scheduler.after(lapsed.contains(millis) ? Math.min(millis, LAPSED_MILLIS) : millis, () -> {
            lapsed.add(millis);
            task.run();
        });
    }
}
