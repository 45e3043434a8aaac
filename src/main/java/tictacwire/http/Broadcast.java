package tictacwire.http;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Predicate;
import tictacwire.traffic.decode.Decoder;
import tictacwire.traffic.decode.Entry;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.recording.Flows;

/**
 * One flow and its watchers. Those that are up to date share one decoder and one encoding of each batch. A late or
 * stalled one replays the history at its own pace, and then joins them.
 */
final class Broadcast {
    private static final int BATCH_MESSAGES = 400;
    private static final int STALLED_BYTES = 1024 * 1024;
    private static final int READY_BYTES = 128 * 1024;
    /** Looking for the other player's flow can mean decoding many. */
    private static final int TICKS_BETWEEN_SEARCHES = 12;

    private static final byte[] RESET =
            Json.write(Map.of("type", "reset", "reason", "This view fell behind, and has been loaded afresh."));

    private final Flows flows;
    private final Flow flow;
    private final LongAdder encodings;
    private final List<Entry> batch = new ArrayList<>();
    private final Decoder leader;
    private final Set<WebSocket> current = new LinkedHashSet<>();
    private final Map<WebSocket, Decoder> replaying = new LinkedHashMap<>();
    private final Set<WebSocket> stalled = new LinkedHashSet<>();
    private Map<String, Object> status = Map.of();
    private byte[] encodedStatus;
    private Flow partner;
    private int ticks;
private int toldBreaches;

    Broadcast(Flows flows, Flow flow, LongAdder encodings) {
        this.flows = flows;
        this.flow = flow;
        this.encodings = encodings;
        leader = new Decoder(flow, batch::add);
    }

    void add(WebSocket watcher) {
        replaying.put(watcher, new Decoder(flow, batch::add));
    }

    /** Says whether nobody is left. */
    boolean remove(WebSocket watcher) {
        current.remove(watcher);
        replaying.remove(watcher);
        stalled.remove(watcher);
        return current.isEmpty() && replaying.isEmpty() && stalled.isEmpty();
    }

    void tick() {
        boolean upToDate = leader.catchUp(BATCH_MESSAGES);
        boolean news = !batch.isEmpty();
        sendBatch(current);
        if (updateStatus(news)) {
            current.forEach(watcher -> watcher.sendText(encodedStatus));
        }
        move(current, watcher -> watcher.unwrittenBytes() > STALLED_BYTES, stalled::add);
        move(stalled, watcher -> watcher.unwrittenBytes() == 0, watcher -> {
            watcher.sendText(RESET);
            add(watcher);
        });
        move(
                replaying.keySet(),
                watcher -> watcher.unwrittenBytes() < READY_BYTES && replay(watcher) && upToDate,
                watcher -> {
                    watcher.sendText(encodedStatus);
                    current.add(watcher);
                });
    }

    private boolean replay(WebSocket watcher) {
        boolean there = replaying.get(watcher).catchUpWith(leader, BATCH_MESSAGES);
        sendBatch(List.of(watcher));
        return there;
    }

    private void sendBatch(Collection<WebSocket> watchers) {
        if (!batch.isEmpty() && !watchers.isEmpty()) {
            byte[] json = Json.write(Map.of("type", "entries", "entries", batch));
            encodings.add(batch.size());
            watchers.forEach(watcher -> watcher.sendText(json));
        }
        batch.clear();
    }

    private boolean updateStatus(boolean news) {
        if (flow.origin().hosted() || ticks++ % TICKS_BETWEEN_SEARCHES == 0) {
            Flow found = flows.partnerOf(flow);
            partner = found != null ? found : partner;
        }
        Map<String, Object> next = FlowRoutes.identity(flow);
        next.put("type", "flow");
        next.put("partner", partner == null ? null : partner.id());
        next.put("successor", flow.successor() == null ? null : flow.successor().id());
        next.put("faults", flow.faults() == null ? null : flow.faults().view());
        next.put("unfinished", leader.unfinished());
int breaches = leader.card().breachCount();
next.put("report", news || status.isEmpty() || breaches != toldBreaches ? leader.card().lines() : status.get("report"));
toldBreaches = breaches;
        if (next.equals(status)) {
            return false;
        }
        status = next;
        encodedStatus = Json.write(next);
        return true;
    }

    private static void move(Set<WebSocket> from, Predicate<WebSocket> when, Consumer<WebSocket> to) {
        for (WebSocket watcher : List.copyOf(from)) {
            if (when.test(watcher)) {
                from.remove(watcher);
                to.accept(watcher);
            }
        }
    }
}
