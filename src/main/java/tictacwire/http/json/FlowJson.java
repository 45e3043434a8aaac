package tictacwire.http.json;

import java.util.LinkedHashMap;
import java.util.Map;
import tictacwire.traffic.decode.FlowState;
import tictacwire.traffic.recording.Flow;

/** A flow as the routes and the watchers get it. */
public final class FlowJson {
    public static final String UNKNOWN_FLOW =
            "There is no such flow. Finished flows are kept only for a while, and not across a restart.";

    private FlowJson() {}

    /** What is known of a flow without decoding it. */
    public static Map<String, Object> identity(Flow flow) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("id", flow.id());
        json.put("protocol", flow.protocol().id());
        json.put("source", flow.origin().source());
        json.put("name", flow.origin().name());
        json.put("hosted", flow.origin().hosted());
        json.put("live", flow.isLive());
        json.put("pinned", flow.isPinned());
        json.put("startedAt", flow.startedMicros() / 1000);
        return json;
    }

    public static Map<String, Object> summary(Flow flow, boolean withAddress) {
        Map<String, Object> json = identity(flow);
        FlowState state = FlowState.of(flow);
        json.put("player", state.playerName(flow.origin()));
        json.put("latestAt", flow.latestMicros() / 1000);
        json.put("bytes", flow.byteCount());
        json.put("messages", state.messages());
        json.put("problems", state.problems());
        json.put("latest", state.latest());
        json.put("unfinished", state.unfinished());
        json.put("trimmed", flow.isTrimmed());
        json.put("opponent", flow.opponent());
        json.put("scene", state.scene());
        if (withAddress && flow.origin().peer() != null) {
            json.put("peer", flow.origin().peer().toString());
        }
        return json;
    }
}
