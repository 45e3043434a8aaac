package tictacwire.net.socket;

import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tictacwire.net.Fatal;

/**
 * Runs one event of the loop and then the work that it left, before another connection has a turn. So a move travels
 * to a hosted server and back while its objects are in the cache, and all that it brings leaves in one write.
 */
final class FollowUps {
    /** Two machines that answer each other without end must not keep the loop. */
    static final int MOST_AT_ONCE = 64;

    private static final Logger LOG = LoggerFactory.getLogger(FollowUps.class);

    private final Executor nextTurn;
    private final Consumer<Throwable> fatal;
    private final Map<Loop.Stage, Queue<Runnable>> byStage = new EnumMap<>(Loop.Stage.class);
    private final List<Queue<Runnable>> stages = Stream.of(Loop.Stage.values())
            .map(stage -> byStage.computeIfAbsent(stage, any -> new ArrayDeque<>()))
            .toList();
    private boolean inEvent;

    /** @param nextTurn hands a task to {@link #handle} after other connections have had their turn */
    FollowUps(Executor nextTurn, Consumer<Throwable> fatal) {
        this.fatal = fatal;
        this.nextTurn = nextTurn;
    }

    void add(Loop.Stage stage, Runnable task) {
        if (inEvent) {
            byStage.get(stage).add(task);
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
            } catch (RuntimeException | Error e) {
                failed(e);
            }
        }
        inEvent = false;
    }

    void failed(Throwable error) {
        if (Fatal.isLocal(error)) {
            LOG.error("A connection failed", error);
        } else {
            fatal.accept(error);
        }
    }

    private Runnable next() {
        for (int i = 0; i < stages.size(); i++) {
            if (!stages.get(i).isEmpty()) {
                return stages.get(i).remove();
            }
        }
        return null;
    }
}
