package tictacwire.traffic.recording;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** Every flow that is kept, and the limits on their history. Changed on the loop; read from anywhere. */
public final class Flows {
    /** Enough to look back over a lesson. */
    private static final int MAX_FINISHED = 500;
    /** A game that has just ended can be opened and exported, however many others have problems. */
    private static final int NEWEST_SPARED = 100;

    private static final int MAX_PINNED = 100;
    /** How far back to look for the flow that another one continues, or for the other half of a game. */
    public static final int RECENT = 300;

    private final Map<String, Flow> flows = new LinkedHashMap<>();
    private final FinishedFlows finished = new FinishedFlows();
    private final long perFlowLimit;
    private final long totalLimit;
    private final LongAdder opened = new LongAdder();
    private final LongAdder bytes = new LongAdder();
    private final AtomicLong weight = new AtomicLong();

    private volatile Listener listener = new Listener() {};

    public interface Listener {
        /** A flow is new, or runs again. It may come on any thread, and must not wait. */
        default void added(Flow flow) {}

        /** A connection of the flow is open, and no byte has passed yet. It comes on the loop. */
        default void connected(Flow flow) {}
    }

    public Flows(long perFlowLimit, long totalLimit) {
        this.perFlowLimit = perFlowLimit;
        this.totalLimit = totalLimit;
    }

    public void listen(Listener next) {
        listener = next;
    }

    public void connected(Flow flow) {
        listener.connected(flow);
    }

    public synchronized Flow add(Flow flow) {
        flows.put(flow.id(), flow);
        flow.setRegistry(this);
        opened.increment();
        weight.addAndGet(flow.history().weight());
        listener.added(flow);
        return flow;
    }

    /** Keeps a flow that was recorded elsewhere. */
    public synchronized void addFinished(Flow flow) {
        retire(add(flow));
        if (weight.get() > totalLimit) {
            shrink(1);
        }
    }

    public void finish(Flow flow) {
        if (flow.isLive()) {
            retire(flow);
            ConnectionLog.ended(flow);
        }
    }

    private synchronized void retire(Flow flow) {
        flow.setLive(false);
        finished.add(flow);
        if (finished.size() > MAX_FINISHED) {
            forget(finished.nextToForget(NEWEST_SPARED));
        }
    }

    /** @throws IllegalArgumentException when too many are pinned */
    public synchronized void pin(Flow flow, boolean on) {
        long pinned = flows.values().stream().filter(Flow::isPinned).count();
        if (on && !flow.isPinned() && pinned >= MAX_PINNED) {
            throw new IllegalArgumentException(
                    "At most " + MAX_PINNED + " flows can be pinned. Unpin or export some first.");
        }
        finished.reorder(flow, () -> flow.setPinned(on));
    }

    /** Says how long a flow should be kept while it is not pinned. */
    public synchronized void setPriority(Flow flow, Flow.Priority priority) {
        finished.reorder(flow, () -> flow.setPriority(priority));
    }

    /** Null for an unknown id. */
    public synchronized Flow get(String id) {
        return flows.get(id);
    }

    public synchronized List<Flow> newestFirst() {
        List<Flow> all = new ArrayList<>(flows.values());
        Collections.reverse(all);
        return all;
    }

    public synchronized int liveCount() {
        return flows.size() - finished.size();
    }

    public long openedCount() {
        return opened.sum();
    }

    public long byteCount() {
        return bytes.sum();
    }

    public long historyBytes() {
        return weight.get();
    }

    /** The flow that a young one carries on, or null. */
    public Flow predecessor(Flow young, byte[] firstBytes) {
        Flow.Origin origin = young.origin();
        return newestFirst().stream()
                .filter(old -> old != young && old.protocol() == young.protocol())
                .filter(old -> old.origin().source() == origin.source())
                .filter(old -> old.origin().peer().host().equals(origin.peer().host()))
                .limit(RECENT)
                .filter(old -> young.protocol().continues(old.lastFromServer(), firstBytes))
                .max(Comparator.comparing((Flow old) -> !old.isLive()).thenComparingLong(Flow::latestMicros))
                .orElse(null);
    }

    /** Moves a young flow into the one that it carries on, and returns its connection's number there. */
    public synchronized int merge(Flow young, Flow old) {
        finished.remove(old);
        old.setLive(true);
        forget(young);
        int connection = old.absorb(young);
        young.setLive(false);
        listener.added(old);
        return connection;
    }

    long perFlowLimit() {
        return perFlowLimit;
    }

    void grew(long change, Event event) {
        if (event.kind() == Event.Kind.DATA) {
            bytes.add(event.bytes().length);
        }
        if (weight.addAndGet(change) > totalLimit) {
            shrink(0);
        }
    }

    /** Frees a quarter at a time, so that this seldom runs: finished flows go first, then the oldest live bytes. */
    private synchronized void shrink(int spared) {
        long target = totalLimit / 4 * 3;
        long share = target / Math.max(1, liveCount());
        long liveWeight = flows.values().stream()
                .filter(Flow::isLive)
                .mapToLong(flow -> flow.history().weight())
                .sum();
        // A few floods should cost their own history, not everyone's finished games.
        long keep = Math.min(weight.get() - liveWeight, Math.max(target / 4, target - liveWeight));
        while (weight.get() - liveWeight > keep && finished.size() > 0) {
            forget(finished.nextToForget(spared));
        }
        for (; weight.get() > target && share > 0; share = share * 3 / 4) {
            for (Flow flow : flows.values()) {
                if (flow.isLive()) {
                    weight.addAndGet(flow.history().trim(share));
                }
            }
        }
    }

    private void forget(Flow flow) {
        flows.remove(flow.id());
        finished.remove(flow);
        flow.setRegistry(null);
        weight.addAndGet(-flow.history().weight());
    }
}
