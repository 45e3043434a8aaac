package tictacwire.classroom;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import tictacwire.referee.Rule;
import tictacwire.traffic.decode.Digest;
import tictacwire.traffic.recording.Event;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.recording.Flows;

/** Decodes new traffic for the wall, the summary and the order in which flows are forgotten. Never use it on the loop. */
final class Review {
    /** Far more than a class has. The flows of a load test are left undecoded. */
    private static final int MAX_FOLLOWED = 2000;

    /** A longer flow is a flood, and is decoded further only while someone looks at the class. */
    private static final int MAX_UNWATCHED_MESSAGES = 5000;

    /** How long a game that takes a connection for each move may pause between two. */
    private static final long BETWEEN_MOVES_MICROS = 30_000_000;

    private final Flows flows;
    private final Queue<Flow> arrived = new ConcurrentLinkedQueue<>();
    /** Those that have arrived and those that are followed. */
    private final AtomicInteger count = new AtomicInteger();

    private final LongAdder uncounted = new LongAdder();
    private final Set<Flow> followed = new LinkedHashSet<>();
    private final Map<Flow, Progress> progress = new WeakHashMap<>();
    private final Wall wall = new Wall();
    private Summary summary = new Summary();

    Review(Flows flows) {
        this.flows = flows;
    }

    /** The loop may call this one: it takes no lock. */
    void add(Flow flow) {
        if (count.incrementAndGet() <= MAX_FOLLOWED) {
            arrived.add(flow);
        } else {
            count.decrementAndGet();
            uncounted.add(Wall.shows(flow) ? 1 : 0);
        }
    }

    boolean isIdle() {
        return count.get() == 0;
    }

    /** Reads each flow once, or as many as fit the time. The next call goes on with the others. */
    synchronized void catchUp(long nanos, boolean watched) {
        long deadline = System.nanoTime() + nanos;
        for (Flow flow; (flow = arrived.poll()) != null; ) {
            if (!followed.add(flow)) {
                count.decrementAndGet();
            }
        }
        for (Flow flow : List.copyOf(followed)) {
            if (!flow.isKept()) {
                abandon(flow);
            } else if (System.nanoTime() - deadline < 0) {
                followed.remove(flow);
                if (read(flow, watched)) {
                    followed.add(flow);
                } else {
                    count.decrementAndGet();
                }
            }
        }
        wall.removeLongGone();
    }

    private void abandon(Flow flow) {
        followed.remove(flow);
        count.decrementAndGet();
        Progress known = progress.get(flow);
        if (known != null && known.tile != null) {
            known.tile.close(flow);
            wall.removeIfEmpty(known.tile);
        }
        uncounted.add(Wall.shows(flow) && flow.successor() == null ? 1 : 0);
    }

    /** Says whether there may be more to read. */
    private boolean read(Flow flow, boolean watched) {
        Progress known = progress.computeIfAbsent(flow, unused -> new Progress());
        // Asked first, so that the digest of a flow that has ended is its last.
        boolean live = flow.isLive();
        if (live && !watched && known.messages() > MAX_UNWATCHED_MESSAGES) {
            return true;
        }
        Digest digest = flow.digest();
        boolean isOpen = live || isBetweenMoves(flow, digest);
        if (digest.problems() > 0 && flow.priority() == Flow.Priority.ORDINARY) {
            flows.setPriority(flow, Flow.Priority.PROBLEM);
        }
        if (!Wall.shows(flow) || known.dismissed) {
            known.advance(flow, digest);
            return isOpen;
        }
        if (!wall.update(flow, digest, known, isOpen)) {
            return true;
        }
        Progress.Gain gain = known.advance(flow, digest);
        summary.add(flow, known.tile, gain, gain.games() > 0 ? flows.partnerOf(flow) : null);
        if (known.tile != null) {
            known.tile.count(flow, gain.games(), gain.breaches());
            if (!gain.breaches().isEmpty() && known.tile.unseenFlows().contains(flow.id())) {
                flows.setPriority(flow, Flow.Priority.UNSEEN_PROBLEM);
            }
            wall.removeIfEmpty(known.tile);
        }
        return isOpen;
    }

    private static boolean isBetweenMoves(Flow flow, Digest digest) {
        return flow.connectionCount() > 1
                && !flow.origin().isOurClient()
                && !digest.scene().isOver()
                && Event.now() - flow.latestMicros() < BETWEEN_MOVES_MICROS;
    }

    synchronized List<Tile.View> tiles() {
        long now = Event.now();
        return wall.tiles().stream().map(tile -> tile.view(flows, now)).toList();
    }

    synchronized Summary.View summary() {
        return summary.view(wall.tiles().size(), uncounted.sum());
    }

    /** The teacher has looked at a flow, or found that it is no longer kept. */
    synchronized void seen(String id) {
        Progress known = progress.get(flows.get(id));
        for (Tile tile : wall.tiles()) {
            Set<Rule> broken = known != null && known.tile == tile ? known.brokenRules() : Set.of();
            demoteAfter(tile, () -> tile.seen(id, broken));
        }
    }

    /** Takes the flow's player off the wall, until they connect again. */
    synchronized void dismiss(Flow flow) {
        Progress known = progress.computeIfAbsent(flow, unused -> new Progress());
        known.dismissed = true;
        if (known.tile != null) {
            remove(known.tile);
        }
    }

    synchronized void restart() {
        List.copyOf(wall.tiles()).forEach(this::remove);
        summary = new Summary();
        uncounted.reset();
    }

    private void remove(Tile tile) {
        demoteAfter(tile, tile::forgetProblems);
        wall.remove(tile);
    }

    private void demoteAfter(Tile tile, Runnable change) {
        if (!tile.hasUnseen()) {
            return;
        }
        Set<String> seen = new HashSet<>(tile.unseenFlows());
        change.run();
        seen.removeAll(tile.unseenFlows());
        seen.stream()
                .map(flows::get)
                .filter(Objects::nonNull)
                .forEach(flow -> flows.setPriority(flow, Flow.Priority.PROBLEM));
    }
}
