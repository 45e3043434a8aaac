package tictacwire.http;

import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.security.MessageDigest;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import tictacwire.machine.Protocol;
import tictacwire.net.Address;
import tictacwire.net.Cidr;
import tictacwire.net.Route;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Text;

/** Who may do what: known hosts and origins, the key, and the addresses that may be dialled. */
public final class Access {
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("([\\w-]+\\.)*localhost\\.?|127(\\.\\d{1,3}){3}|\\[::1]");

    private static final Pattern PORT = Pattern.compile(":\\d*$");

    private final InetAddress bound;
    private final String key;
    private final List<URI> origins;
    private final List<Cidr> upstreams;

    /** @param origins pages that may use us beside our own; their hosts are known too */
    public Access(InetAddress bound, String key, List<URI> origins, List<Cidr> upstreams) {
        this.bound = bound;
        this.key = key;
        this.origins = origins;
        this.upstreams = upstreams;
    }

    /** Reads a page's address as people type it. */
    public static URI parseUrl(String typed) {
        try {
            URI url = new URI(typed.strip());
            if (url.getHost() != null
                    && url.getScheme() != null
                    && url.getScheme().matches("(?i)https?")) {
                return url;
            }
        } catch (URISyntaxException e) {
            // Reported below, like any other text that is no URL.
        }
        throw new IllegalArgumentException("'" + Text.clip(typed, 80)
                + "' is no web address. Write it as https://example.edu or http://localhost:3000.");
    }

    /** Why a request with these headers is refused, or null. */
    String refusal(String host, String origin) {
        String name = host == null
                ? "localhost"
                : PORT.matcher(host.toLowerCase(Locale.ROOT)).replaceFirst("");
        // On loopback a foreign name means that someone's DNS points a web page at us.
        if (bound.isLoopbackAddress()
                && !LOOPBACK_HOST.matcher(name).matches()
                && origins.stream().noneMatch(url -> url.getHost().equalsIgnoreCase(name))) {
            return "This server does not answer to that host name. Add it with --allow-origin or --public-url.";
        }
        return origin == null || isAllowed(origin, host)
                ? null
                : "Pages from that origin may not use this server. Add it with --allow-origin.";
    }

    private boolean isAllowed(String origin, String host) {
        try {
            URI url = parseUrl(origin);
            return origin.equalsIgnoreCase(url.getScheme() + "://" + host)
                    || origins.stream().anyMatch(allowed -> originOf(allowed).equals(originOf(url)));
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private static String originOf(URI url) {
        int port = url.getPort() >= 0 ? url.getPort() : url.getScheme().equalsIgnoreCase("https") ? 443 : 80;
        return (url.getScheme() + "://" + url.getHost() + ":" + port).toLowerCase(Locale.ROOT);
    }

    /** The token in an Authorization header, or null. */
    static String bearer(String authorization) {
        return authorization != null && authorization.regionMatches(true, 0, "Bearer ", 0, 7)
                ? authorization.substring(7).strip()
                : null;
    }

    boolean isKey(String token) {
        return same(token, key);
    }

    boolean mayTouch(String token, Flow flow) {
        return isKey(token) || same(token, flow.origin().owner());
    }

    boolean allowsSomeUpstreams() {
        return !upstreams.isEmpty();
    }

    /** The route to a server that a user has named. Without any allowance not even the name is looked up. */
    Route routeTo(String typed, Protocol protocol, String token) {
        Address address = Address.parse(typed, protocol.facts().defaultPort());
        if (isKey(token)) {
            return Route.to(address);
        }
        if (upstreams.isEmpty()) {
            throw new Forbidden(Route.forbidden(address));
        }
        return new Route(address, ip -> upstreams.stream().anyMatch(range -> range.contains(ip)), false);
    }

    private static boolean same(String given, String secret) {
        return given != null && secret != null && MessageDigest.isEqual(Text.bytes(given), Text.bytes(secret));
    }

    static final class Forbidden extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;

        Forbidden(String message) {
            super(message);
        }
    }
}
