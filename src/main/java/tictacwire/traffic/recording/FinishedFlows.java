package tictacwire.traffic.recording;

import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The flows that have ended, in the order in which they are forgotten. */
final class FinishedFlows {
    private final Map<Flow.Priority, Set<Flow>> byPriority = new EnumMap<>(Flow.Priority.class);
    private int size;

    FinishedFlows() {
        for (Flow.Priority priority : Flow.Priority.values()) {
            byPriority.put(priority, new LinkedHashSet<>());
        }
    }

    int size() {
        return size;
    }

    void add(Flow flow) {
        size += byPriority.get(flow.priority()).add(flow) ? 1 : 0;
    }

    boolean remove(Flow flow) {
        boolean removed = byPriority.get(flow.priority()).remove(flow);
        size -= removed ? 1 : 0;
        return removed;
    }

    /**
     * The oldest of the lowest priority, or null when there is none.
     *
     * @param spared how many of the newest ordinary flows outlast those with problems
     */
    Flow nextToForget(int spared) {
        Set<Flow> ordinary = byPriority.get(Flow.Priority.ORDINARY);
        if (ordinary.size() > spared) {
            return ordinary.iterator().next();
        }
        return Stream.of(
                        Flow.Priority.PROBLEM,
                        Flow.Priority.UNSEEN_PROBLEM,
                        Flow.Priority.ORDINARY,
                        Flow.Priority.PINNED)
                .map(byPriority::get)
                .filter(flows -> !flows.isEmpty())
                .findFirst()
                .map(flows -> flows.iterator().next())
                .orElse(null);
    }
}
