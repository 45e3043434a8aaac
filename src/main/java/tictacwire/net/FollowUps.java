package tictacwire.net;

import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs one event of the loop and then the work that it left, before another connection has a turn. So a move travels
 * to a hosted server and back while its objects are in the cache, and all that it brings leaves in one write.
 */
final class FollowUps {
    /** Two machines that answer each other without end must not keep the loop. */
    static final int MOST_AT_ONCE = 64;

    private static final Logger LOG = LoggerFactory.getLogger(FollowUps.class);

    private final Executor nextTurn;
    private final Map<Loop.Stage, Queue<Runnable>> stages = new EnumMap<>(Loop.Stage.class);
    private boolean inEvent;

    /** @param nextTurn hands a task to {@link #handle} after other connections have had their turn */
    FollowUps(Executor nextTurn) {
        this.nextTurn = nextTurn;
    }

    void add(Loop.Stage stage, Runnable task) {
        if (inEvent) {
            stages.computeIfAbsent(stage, unused -> new ArrayDeque<>()).add(task);
        } else {
            nextTurn.execute(task);
        }
    }

    void handle(Runnable event) {
        inEvent = true;
        int count = 0;
        for (Runnable task = event; task != null; task = next()) {
            if (count++ > MOST_AT_ONCE) {
                nextTurn.execute(task);
                continue;
            }
            try {
                task.run();
            } catch (RuntimeException e) {
                LOG.error("A task failed", e);
            }
        }
        inEvent = false;
    }

    private Runnable next() {
        for (Queue<Runnable> stage : stages.values()) {
            if (!stage.isEmpty()) {
                return stage.remove();
            }
        }
        return null;
    }
}
