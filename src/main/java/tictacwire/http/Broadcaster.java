package tictacwire.http;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tictacwire.net.Threads;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.recording.Flows;

/** Serves all watchers from one thread beside the loop, so that no number of them delays a game. */
final class Broadcaster {
    private static final Logger LOG = LoggerFactory.getLogger(Broadcaster.class);
    /** About as often as a page draws something new. */
    private static final int TICK_MILLIS = 40;

    private final Flows flows;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(Threads.daemons("watchers"));
    private final Map<Flow, Broadcast> broadcasts = new HashMap<>();
    private final LongAdder encodings = new LongAdder();
    private Future<?> ticking;

    Broadcaster(Flows flows) {
        this.flows = flows;
    }

    void add(Flow flow, WebSocket watcher) {
        thread.execute(() -> {
            broadcasts
                    .computeIfAbsent(flow, unused -> new Broadcast(flows, flow, encodings))
                    .add(watcher);
            if (ticking == null) {
                ticking = thread.scheduleWithFixedDelay(this::tick, 0, TICK_MILLIS, TimeUnit.MILLISECONDS);
            }
        });
    }

    void remove(Flow flow, WebSocket watcher) {
        thread.execute(() -> {
            broadcasts.computeIfPresent(flow, (unused, broadcast) -> broadcast.remove(watcher) ? null : broadcast);
            if (broadcasts.isEmpty() && ticking != null) {
                ticking.cancel(false);
                ticking = null;
            }
        });
    }

    /** How many entries have been turned into JSON. */
    long encodedEntries() {
        return encodings.sum();
    }

    private void tick() {
        for (Broadcast broadcast : broadcasts.values()) {
            try {
                broadcast.tick();
            } catch (RuntimeException e) {
                LOG.error("A flow could not be shown", e);
            }
        }
    }
}
