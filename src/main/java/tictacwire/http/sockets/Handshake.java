package tictacwire.http.sockets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.Fields;
import org.eclipse.jetty.websocket.core.server.ServerUpgradeRequest;
import tictacwire.http.access.Access;
import tictacwire.machine.Protocol;
import tictacwire.net.address.Address;
import tictacwire.protocol.Catalog;
import tictacwire.wire.Text;

/**
 * What a WebSocket's opening request said. A browser cannot set headers there, and URLs end up in logs, so the page
 * offers its secrets as subprotocols: {@code key.HEX}, {@code seat.TOKEN} and {@code player.TOKEN}.
 *
 * @param token the key as given, or null
 * @param seat the token with which a player takes its seat back, or null
 * @param player the token that stays the same from game to game, or null
 */
public record Handshake(Fields query, Address peer, String token, String seat, String player) {
    private static final Pattern KEY = Pattern.compile("key\\.(\\p{XDigit}{2})+");
    private static final Pattern SEAT = Pattern.compile("seat\\.\\w{16,64}");
    private static final Pattern PLAYER = Pattern.compile("player\\.\\w{16,64}");

    static Handshake of(ServerUpgradeRequest request) {
        String key = offered(request, KEY);
        String host = Request.getRemoteAddr(request).replace("[", "").replace("]", "");
        Address peer = new Address(host, Request.getRemotePort(request));
        String token =
                key != null ? new String(HexFormat.of().parseHex(key), UTF_8) : Access.token(request.getHeaders()::get);
        return new Handshake(
                Request.extractQueryParameters(request), peer, token, offered(request, SEAT), offered(request, PLAYER));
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
        return Text.cleanName(get("name"), Text.MAX_NAME);
    }
}
