package tictacwire.traffic.recording;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import tictacwire.traffic.recording.Flow.Priority;

/** The flows that have ended, in the order in which they are forgotten. */
final class FinishedFlows {
    /** With each flow, how many had ended when it got its priority. */
    private final Map<Priority, Map<Flow, Long>> byPriority = new EnumMap<>(Priority.class);

    private long ended;
    private int size;

    FinishedFlows() {
        for (Priority priority : Priority.values()) {
            byPriority.put(priority, new LinkedHashMap<>());
        }
    }

    int size() {
        return size;
    }

    void add(Flow flow) {
        ended++;
        put(flow);
    }

    boolean remove(Flow flow) {
        boolean removed = byPriority.get(flow.priority()).remove(flow) != null;
        size -= removed ? 1 : 0;
        return removed;
    }

    /** Runs a change of the flow's priority, whether the flow has ended or not. */
    void reorder(Flow flow, Runnable change) {
        boolean wasFinished = remove(flow);
        change.run();
        if (wasFinished) {
            put(flow);
        }
    }

    private void put(Flow flow) {
        size += byPriority.get(flow.priority()).putIfAbsent(flow, ended) == null ? 1 : 0;
    }

    /**
     * The oldest of the lowest priority, or null when there is none.
     *
     * @param spared an ordinary flow outlasts those with problems until so many have ended after it
     */
    Flow nextToForget(int spared) {
        Map<Flow, Long> ordinary = byPriority.get(Priority.ORDINARY);
        if (!ordinary.isEmpty() && ended - ordinary.values().iterator().next() >= spared) {
            return ordinary.keySet().iterator().next();
        }
        return Stream.of(Priority.PROBLEM, Priority.UNSEEN_PROBLEM, Priority.ORDINARY, Priority.PINNED)
                .map(byPriority::get)
                .filter(flows -> !flows.isEmpty())
                .findFirst()
                .map(flows -> flows.keySet().iterator().next())
                .orElse(null);
    }
}
