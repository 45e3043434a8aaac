package tictacwire.http;

import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.recording.Flows;

/** {@code /ws/watch}: a flow's history, and then its events as they come. */
final class WatchSocket extends WebSocket {
    private final Flows flows;
    private final Broadcaster broadcaster;
    private final String id;
    private Flow flow;

    WatchSocket(Sockets sockets, Broadcaster broadcaster, Handshake handshake) {
        super(sockets);
        this.broadcaster = broadcaster;
        flows = sockets.exchange().flows();
        id = handshake.get("flow");
    }

    @Override
    protected void opened() {
        flow = flows.get(id);
        if (flow == null) {
            throw new IllegalArgumentException(FlowRoutes.UNKNOWN_FLOW);
        }
        broadcaster.add(flow, this);
    }

    @Override
    protected void closed(int code) {
        if (flow != null) {
            broadcaster.remove(flow, this);
        }
    }
}
