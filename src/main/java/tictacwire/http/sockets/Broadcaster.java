package tictacwire.http.sockets;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.eclipse.jetty.websocket.core.CloseStatus;
import tictacwire.net.Threads;
import tictacwire.net.socket.Loop;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.recording.Flows;

/** Serves all watchers from one thread beside the loop, so that no number of them delays a game. */
public final class Broadcaster implements Executor {
    /** About as often as a page draws something new. */
    private static final int TICK_MILLIS = 40;

    private final Flows flows;
    private final Loop loop;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(Threads.daemons("watchers"));
    private final Map<Flow, Broadcast> broadcasts = new HashMap<>();
    private final Set<Broadcast> tickingSoon = new LinkedHashSet<>();
    private final LongAdder encodings = new LongAdder();
    private Future<?> ticking;

    public Broadcaster(Flows flows, Loop loop) {
        this.flows = flows;
        this.loop = loop;
    }

    /** An executor would otherwise keep an error to itself. */
    @Override
    public void execute(Runnable task) {
        thread.execute(() -> guard(task));
    }

    void add(Flow flow, WatchSocket watcher) {
        execute(() -> {
            Broadcast broadcast = broadcasts.computeIfAbsent(flow, unused -> new Broadcast(flows, flow, encodings));
            broadcast.add(watcher);
            tickSoon(broadcast);
            if (ticking == null) {
                Runnable tickAll =
                        () -> guard(() -> List.copyOf(broadcasts.values()).forEach(this::tick));
                ticking = thread.scheduleWithFixedDelay(tickAll, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
            }
        });
    }

    void remove(Flow flow, WatchSocket watcher) {
        execute(() -> {
            broadcasts.computeIfPresent(flow, (unused, broadcast) -> broadcast.remove(watcher) ? null : broadcast);
            if (broadcasts.isEmpty() && ticking != null) {
                ticking.cancel(false);
                ticking = null;
            }
        });
    }

    /** How many entries have been turned into JSON. */
    public long encodedEntries() {
        return encodings.sum();
    }

    private void tick(Broadcast broadcast) {
        try {
            if (!broadcast.hasNoWatchers() && broadcast.tick()) {
                tickSoon(broadcast);
            }
        } catch (RuntimeException | StackOverflowError e) {
            loop.failed(e);
            broadcast
                    .removeAll()
                    .forEach(watcher ->
                            loop.execute(() -> watcher.close(CloseStatus.SERVER_ERROR, "This flow cannot be shown.")));
        }
    }

    /** Has a broadcast go on without waiting for the next tick, behind whatever else is due. */
    private void tickSoon(Broadcast broadcast) {
        if (tickingSoon.add(broadcast)) {
            execute(() -> {
                tickingSoon.remove(broadcast);
                tick(broadcast);
            });
        }
    }

    private void guard(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            loop.failed(e);
        }
    }
}
