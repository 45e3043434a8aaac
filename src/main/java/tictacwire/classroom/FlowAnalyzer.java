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
import tictacwire.traffic.decode.FlowState;
import tictacwire.traffic.decode.Partners;
import tictacwire.traffic.recording.Event;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.recording.Flows;

/** Decodes new traffic for the wall, the summary and the order in which flows are forgotten. Never use it on the loop. */
final class FlowAnalyzer {
    /** Far more than a class has. Further flows are only counted. */
    private static final int MAX_FOLLOWED = 2000;

    /** Past these it is a load test or a flood, which is decoded only while someone looks at the class. */
    private static final int MAX_UNWATCHED_FLOWS = 1000;

    private static final int FLOOD_BYTES = 1 << 20;
    private static final int FLOOD_EVENTS_PER_SECOND = 150;

    /** A client that floods by mistake shows it in its first messages. */
    private static final int SAMPLE_MESSAGES = 50;

    /** How long a game that takes a connection for each move may pause between two. */
    private static final long BETWEEN_MOVES_MICROS = 30_000_000;

    private final Flows flows;
    private final Queue<Flow> arrived = new ConcurrentLinkedQueue<>();
    /** Those that have arrived and those that are followed. */
    private final AtomicInteger count = new AtomicInteger();

    private final LongAdder uncounted = new LongAdder();
    private final Set<Flow> followed = new LinkedHashSet<>();
    private final Map<Flow, FlowProgress> progress = new WeakHashMap<>();
    private final Wall wall = new Wall();
    private Summary summary = new Summary();

    FlowAnalyzer(Flows flows) {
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
        boolean reads = watched || count.get() <= MAX_UNWATCHED_FLOWS;
        for (Flow flow : List.copyOf(followed)) {
            if (!flow.isKept()) {
                abandon(flow);
            } else if (reads && System.nanoTime() - deadline < 0) {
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
        FlowProgress known = progress.get(flow);
        if (known != null && known.tile != null) {
            known.tile.close(flow);
            wall.removeIfEmpty(known.tile);
        }
        uncounted.add(Wall.shows(flow) && flow.successor() == null ? 1 : 0);
    }

    /** Says whether there may be more to read. */
    private boolean read(Flow flow, boolean watched) {
        FlowProgress known = progress.computeIfAbsent(flow, unused -> new FlowProgress());
        if (!watched && isFlood(flow)) {
            if (!known.sampled) {
                keepIfProblem(flow, FlowState.of(flow, SAMPLE_MESSAGES));
            }
            known.sampled = true;
            return true;
        }
        // Asked first, so that the state of a flow that has ended is its last.
        boolean live = flow.isLive();
        FlowState state = FlowState.of(flow);
        boolean isOpen = live || isBetweenMoves(flow, state);
        keepIfProblem(flow, state);
        if (!Wall.shows(flow) || known.dismissed) {
            known.advance(flow, state);
            return isOpen;
        }
        if (!wall.update(flow, state, known, isOpen)) {
            return true;
        }
        FlowProgress.Increase increase = known.advance(flow, state);
        summary.add(flow, known.tile, increase, increase.games() > 0 ? Partners.find(flows, flow) : null);
        if (known.tile != null) {
            known.tile.count(flow, increase.games(), increase.breaches());
            if (!increase.breaches().isEmpty() && known.tile.unseenFlows().contains(flow.id())) {
                flows.setPriority(flow, Flow.Priority.UNSEEN_PROBLEM);
            }
            wall.removeIfEmpty(known.tile);
        }
        return isOpen;
    }

    private void keepIfProblem(Flow flow, FlowState state) {
        if (state.problems() > 0 && flow.priority() == Flow.Priority.ORDINARY) {
            flows.setPriority(flow, Flow.Priority.PROBLEM);
        }
    }

    private static boolean isFlood(Flow flow) {
        double seconds = Math.max(1, (flow.latestMicros() - flow.startedMicros()) / 1e6);
        return flow.byteCount() > FLOOD_BYTES || flow.history().end() > FLOOD_EVENTS_PER_SECOND * seconds;
    }

    private static boolean isBetweenMoves(Flow flow, FlowState state) {
        return flow.connectionCount() > 1
                && !flow.origin().isOurClient()
                && !state.scene().isOver()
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
        FlowProgress known = progress.get(flows.get(id));
        for (Tile tile : wall.tiles()) {
            Set<Rule> broken = known != null && known.tile == tile ? known.brokenRules() : Set.of();
            demoteAfter(tile, () -> tile.seen(id, broken));
        }
    }

    /** Takes the flow's player off the wall, until they connect again. */
    synchronized void dismiss(Flow flow) {
        FlowProgress known = progress.computeIfAbsent(flow, unused -> new FlowProgress());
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
