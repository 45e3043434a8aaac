package tictacwire.http.sockets;

import org.eclipse.jetty.websocket.core.CloseStatus;
import tictacwire.machine.Protocol;
import tictacwire.net.Sink;
import tictacwire.net.address.Route;
import tictacwire.traffic.Services;
import tictacwire.traffic.recording.Flow;

/** {@code /ws/raw}: the TCP stream in binary frames, as websockify gives it. */
public final class RawSocket extends WebSocket {
    private final Services services;
    private final Protocol protocol;
    private final Handshake handshake;
    private final Route route;
    private Sink out;
    private int closeCode;

    public RawSocket(SocketEndpoints sockets, Handshake handshake) {
        super(sockets);
        this.handshake = handshake;
        services = sockets.services();
        protocol = handshake.protocol(services.catalog());
        route = sockets.route(protocol, handshake);
    }

    @Override
    protected void opened() {
        pause(true);
        Flow.Origin origin = new Flow.Origin(
                Flow.Source.WEBSOCKET, handshake.name(), handshake.peer(), null, route.hosted(), handshake.player());
        Flow flow = new Flow(protocol, origin);
        services.relay(
                flow, route, new ToClient(), this::feed, failure -> close(CloseStatus.SERVER_ERROR, failure.message()));
    }

    private void feed(Sink sink) {
        out = sink;
        if (closeCode == 0) {
            pause(false);
        } else {
            closed(closeCode);
        }
    }

    @Override
    protected void received(byte[] payload, boolean last) {
        if (payload.length > 0) {
            out.data(payload);
        }
    }

    @Override
    protected void closed(int code) {
        closeCode = code;
        if (out != null) {
            out.close();
        }
    }

    @Override
    protected void congested(boolean now) {
        if (out != null) {
            out.throttle(now);
        }
    }

    /** A script that is blocked on its user's input does not answer pings. */
    @Override
    protected boolean requiresPongs() {
        return false;
    }

    /** The two directions are independent, as in TCP; only a flood of pings is answered here. */
    @Override
    protected boolean repliesToInput() {
        return unwrittenBytes() > 1024 * 1024;
    }

    @Override
    protected void refuse(int code, String reason, String name) {
        close(code, reason);
    }

    private final class ToClient implements Sink {
        private byte[] waiting;

        /** Like a relay's TCP link, it writes at the end of the loop's turn. */
        @Override
        public void data(byte[] bytes) {
            sendWaiting();
            waiting = bytes;
            loop.execute(this::sendWaiting);
        }

        private void sendWaiting() {
            byte[] bytes = waiting;
            waiting = null;
            if (bytes != null) {
                sendBinary(bytes);
            }
        }

        /** A WebSocket has no half-close. */
        @Override
        public void end() {
            close();
        }

        @Override
        public void close() {
            sendWaiting();
            RawSocket.this.close(CloseStatus.NORMAL, "The server closed the connection.");
        }

        @Override
        public void reset() {
            sendWaiting();
            RawSocket.this.close(CloseStatus.NORMAL, "The server reset the connection.");
        }

        @Override
        public void throttle(boolean stop) {
            pause(stop);
        }
    }
}
