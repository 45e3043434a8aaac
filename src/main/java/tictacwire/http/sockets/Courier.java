package tictacwire.http.sockets;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;

/**
 * Takes the encoding and writing of messages, a quarter of its work, off a busy loop. A quiet loop does them itself,
 * because waking a thread would cost more. So does one whose helper is behind, which bounds what waits here.
 */
final class Courier {
    /** A turn with more deliveries than these is a busy one. */
    static final int QUIET = 2;

    static final int BATCH = 16;

    private final Executor nextTurn;
    private final Executor helper;
    private List<Runnable> batch = new ArrayList<>();
    private int thisTurn;
    private volatile boolean helperIsBusy;

    /** @param nextTurn runs a task on the loop when the connections that are ready have had their turn */
    Courier(Executor nextTurn, Executor helper) {
        this.nextTurn = nextTurn;
        this.helper = helper;
    }

    /** Call it on the loop. The task runs on either thread, in no set order with others, and must not throw. */
    void deliver(Runnable task) {
        if (thisTurn++ == 0) {
            nextTurn.execute(this::endTurn);
        }
        if (thisTurn <= QUIET) {
            task.run();
            return;
        }
        batch.add(task);
        if (batch.size() == BATCH) {
            handOver();
        }
    }

    private void endTurn() {
        thisTurn = 0;
        if (!batch.isEmpty()) {
            handOver();
        }
    }

    private void handOver() {
        List<Runnable> tasks = batch;
        batch = new ArrayList<>();
        if (helperIsBusy) {
            tasks.forEach(Runnable::run);
            return;
        }
        helperIsBusy = true;
        helper.execute(() -> {
            tasks.forEach(Runnable::run);
            helperIsBusy = false;
        });
    }
}
