package tictacwire.http.access;

import java.nio.ByteBuffer;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.Fields;
import org.eclipse.jetty.util.UrlEncoded;
import tictacwire.http.json.Json;
import tictacwire.traffic.recording.Event;
import tictacwire.wire.Text;

/** The first to see each request: refuses foreign hosts and origins, and upgrades that cannot work. */
public final class RequestFilter extends Handler.Wrapper {
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    private static final String PAGE =
            "<!doctype html><html lang='en'><meta name='viewport' content='width=device-width'><title>Tictacwire</title><h1>Tictacwire</h1><p role='alert'>%s</p></html>";
    private static final String VERSION = "Sec-WebSocket-Version";
    private static final long REMEMBERED_MICROS = 60_000_000;

    public static final String UPGRADE_LOST =
            "The proxy does not pass WebSockets on. For nginx, add these lines to the location: proxy_http_version 1.1; proxy_set_header Upgrade $http_upgrade; proxy_set_header Connection \"upgrade\";";

    private final Access access;
    private volatile long upgradeLostMicros;

    public RequestFilter(Access access, Handler next) {
        super(next);
        this.access = access;
    }

    /** Whether a WebSocket's request has lately come without its Upgrade header. */
    public boolean hasLostUpgrade() {
        return Event.now() - upgradeLostMicros < REMEMBERED_MICROS;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws Exception {
        HttpFields headers = request.getHeaders();
        response.getHeaders()
                .put("Content-Security-Policy", POLICY)
                .put("X-Content-Type-Options", "nosniff")
                .put("Referrer-Policy", "same-origin")
                .put("Vary", "Origin");
        String path = Request.getPathInContext(request);
        boolean socket = path.startsWith("/ws/");
        boolean fromOurPage =
                path.startsWith("/js/") || path.startsWith("/vendor/") || access.isSiteToken(siteToken(headers));
        String refusal = access.refusal(headers.get("Host"), headers.get("Origin"), fromOurPage);
        if (refusal != null) {
            return refuse(request, response, 403, refusal, callback);
        }
        if (!hasReadableQuery(request)) {
            String reason = "The query cannot be read. Encode its values as UTF-8, with percent signs.";
            return refuse(request, response, 400, reason, callback);
        }
        if (socket && !(headers.contains("Upgrade", "websocket") && headers.contains("Connection", "upgrade"))) {
            boolean lost = headers.contains("Sec-WebSocket-Key");
            upgradeLostMicros = lost ? Event.now() : upgradeLostMicros;
            String reason = lost ? UPGRADE_LOST : "This address takes only WebSockets.";
            return refuse(request, response, 400, reason, callback);
        }
        if (socket && !"13".equals(headers.get(VERSION))) {
            response.getHeaders().put(VERSION, "13").put("Upgrade", "websocket");
            String reason = "Only version 13 of the WebSocket protocol is spoken here.";
            return refuse(request, response, 426, reason, callback);
        }
        return super.handle(request, response, callback);
    }

    private static boolean hasReadableQuery(Request request) {
        String query = request.getHttpURI().getQuery();
        try {
            // The upgrade reads the query this way, which is stricter than the request's own.
            if (query != null) {
                UrlEncoded.decodeUtf8To(query, 0, query.length(), new Fields());
            }
            return true;
        } catch (RuntimeException e) {
            return false;
        }
    }

    /** The page gives it as a header, or on a WebSocket as a subprotocol. */
    private static String siteToken(HttpFields headers) {
        return headers.getCSV("Sec-WebSocket-Protocol", false).stream()
                .filter(offer -> offer.startsWith("site."))
                .map(offer -> offer.substring("site.".length()))
                .findFirst()
                .orElse(headers.get(Access.SITE_HEADER));
    }

    /** A person who has opened the address gets a page, and a program gets JSON. */
    public static boolean refuse(Request request, Response response, int status, String reason, Callback callback) {
        boolean page = String.valueOf(request.getHeaders().get("Accept")).contains("text/html");
        response.setStatus(status);
        response.getHeaders().put("Content-Type", page ? "text/html; charset=utf-8" : "application/json");
        byte[] body = page ? Text.bytes(PAGE.formatted(Text.markup(reason))) : Json.error(reason);
        response.write(true, ByteBuffer.wrap(body), callback);
        return true;
    }
}
