package tictacwire.http.sockets;

import tictacwire.http.json.FlowJson;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.recording.Flows;
import tictacwire.wire.Text;

/** {@code /ws/watch}: a flow's history, and then its events as they come. */
public final class WatchSocket extends WebSocket {
    /** How many messages of the history the watcher wants at most. */
    final int lastMessages;

    private final Flows flows;
    private final Broadcaster broadcaster;
    private final String id;
    private Flow flow;

    public WatchSocket(SocketEndpoints sockets, Broadcaster broadcaster, Handshake handshake) {
        super(sockets);
        this.broadcaster = broadcaster;
        flows = sockets.services().flows();
        id = handshake.get("flow");
        lastMessages = handshake.get("last") == null ? Integer.MAX_VALUE : Text.number(handshake.get("last"));
        if (lastMessages < 1) {
            throw new IllegalArgumentException("last must be a whole number from 1 up.");
        }
    }

    @Override
    protected void opened() {
        flow = flows.get(id);
        if (flow == null) {
            throw new IllegalArgumentException(FlowJson.UNKNOWN_FLOW);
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
