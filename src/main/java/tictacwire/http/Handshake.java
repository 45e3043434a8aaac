package tictacwire.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.Fields;
import org.eclipse.jetty.websocket.core.server.ServerUpgradeRequest;
import tictacwire.machine.Protocol;
import tictacwire.net.Address;
import tictacwire.protocol.Catalog;
import tictacwire.wire.Text;

/**
 * What a WebSocket's opening request said. A browser cannot set headers there, and URLs end up in logs, so the page
 * offers its secrets as subprotocols: {@code key.HEX} and {@code seat.TOKEN}.
 *
 * @param token the key as given, or null
 * @param seat the token with which a player takes its seat back, or null
 */
record Handshake(Fields query, Address peer, String token, String seat) {
    private static final int MAX_NAME = 24;
    private static final Pattern KEY = Pattern.compile("key\\.(\\p{XDigit}{2})+");
    private static final Pattern SEAT = Pattern.compile("seat\\.\\w{16,64}");

    static Handshake of(ServerUpgradeRequest request) {
        String key = offered(request, KEY);
        return new Handshake(
                Request.extractQueryParameters(request),
                new Address(
                        Request.getRemoteAddr(request).replace("[", "").replace("]", ""),
                        Request.getRemotePort(request)),
                key != null ? new String(HexFormat.of().parseHex(key), UTF_8) : Access.token(request.getHeaders()::get),
                offered(request, SEAT));
    }

    private static String offered(ServerUpgradeRequest request, Pattern form) {
        return request.getSubProtocols().stream()
                .filter(offer -> offer.length() < 600 && form.matcher(offer).matches())
                .findFirst()
                .map(offer -> offer.substring(offer.indexOf('.') + 1))
                .orElse(null);
    }

    /** Null when the parameter is absent or blank. */
    String get(String name) {
        String value = query.getValue(name);
        return value == null || value.isBlank() ? null : value.strip();
    }

    Protocol protocol(Catalog catalog) {
        return catalog.named(get("protocol") != null ? get("protocol") : get("token"));
    }

    String name() {
        return cleanName(get("name"), MAX_NAME);
    }

    static String cleanName(String name, int most) {
        return name == null
                ? ""
                : Text.clip(
                        name.replaceAll("[\\p{C}\\p{Z}&&[^\\x{200c}\\x{200d}]]+", " ")
                                .strip(),
                        most);
    }
}
