package tictacwire.http.sockets;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.websocket.core.CloseStatus;
import org.eclipse.jetty.websocket.core.server.WebSocketUpgradeHandler;
import tictacwire.http.access.Access;
import tictacwire.http.access.RequestFilter;
import tictacwire.http.access.WebSettings;
import tictacwire.machine.Protocol;
import tictacwire.net.Threads;
import tictacwire.net.address.Route;
import tictacwire.net.socket.Loop;
import tictacwire.traffic.Services;

/**
 * The WebSocket endpoints. They use Jetty's frame layer in front of Javalin's servlet, because Javalin's own API reads
 * ahead without limit and hides failed writes.
 */
public final class SocketEndpoints {
    /** The subprotocol that the page offers beside its secrets, and gets back. */
    private static final String PAGE = "tictacwire";

    static final int READ_BYTES = 64 * 1024;

    /** Jetty joins only frames under a quarter of this into one write, and an XMPP state takes 7 KB as JSON. */
    static final int JOINED_BYTES = 64 * 1024;

    private final Services services;
    private final WebSettings settings;
    private final Courier courier;
    private final WebSocketUpgradeHandler handler = new WebSocketUpgradeHandler();
    private final Set<WebSocket> open = new HashSet<>();

    public SocketEndpoints(Services services, WebSettings settings) {
        this.services = services;
        this.settings = settings;
        courier = new Courier(
                services.loop(),
                new ThreadPoolExecutor(
                        0, 1, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), Threads.daemons("courier")));
        handler.getConfiguration().setIdleTimeout(Duration.ZERO);
        // Frames that come in are handed over a read at a time, whatever their size; a limit would only split ours.
        handler.getConfiguration().setMaxFrameSize(0);
        handler.getConfiguration().setAutoFragment(true);
        handler.getConfiguration().setOutputBufferSize(JOINED_BYTES);
        handler.getConfiguration().setInputBufferSize(READ_BYTES);
    }

    public Handler.Wrapper handler() {
        return handler;
    }

    Services services() {
        return services;
    }

    Loop loop() {
        return services.loop();
    }

    Courier courier() {
        return courier;
    }

    WebSettings settings() {
        return settings;
    }

    long timeoutMillis() {
        return settings.browserTimeoutMillis();
    }

    /** @param endpoint may throw {@link IllegalArgumentException} to refuse the upgrade */
    public void add(String path, Function<Handshake, WebSocket> endpoint) {
        handler.addMapping(path, (request, response, callback) -> {
            // Compressing five bytes costs more than sending them.
            response.setExtensions(List.of());
            Stream.of("binary", PAGE)
                    .filter(request::hasSubProtocol)
                    .findFirst()
                    .ifPresent(response::setAcceptedSubProtocol);
            try {
                return endpoint.apply(Handshake.of(request));
            } catch (IllegalArgumentException e) {
                RequestFilter.refuse(
                        request, response, e instanceof Access.Forbidden ? 403 : 400, e.getMessage(), callback);
                return null;
            }
        });
    }

    boolean admit(WebSocket socket) {
        return services.capacity().take() && open.add(socket);
    }

    void release(WebSocket socket) {
        open.remove(socket);
        services.capacity().release();
    }

    public void closeAll(String reason) {
        List.copyOf(open).forEach(socket -> socket.close(CloseStatus.SHUTDOWN, reason));
    }

    /** The server that the handshake names, if it may; or else the protocol's own. */
    Route route(Protocol protocol, Handshake handshake) {
        String server = handshake.get("server");
        return server == null
                ? services().dialer().route(protocol)
                : settings().access().routeTo(server, protocol, handshake.token());
    }
}
