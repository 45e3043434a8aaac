package tictacwire.http.routes;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import tictacwire.http.access.RequestFilter;
import tictacwire.http.access.WebSettings;
import tictacwire.http.json.Json;
import tictacwire.machine.Protocol;
import tictacwire.net.address.Address;
import tictacwire.protocol.Catalog;
import tictacwire.protocol.Protocols;
import tictacwire.traffic.Services;
import tictacwire.traffic.compare.Comparison;

/** What this server offers. */
public final class InfoRoutes {
    /** A win for X in seven moves: long enough to show a pattern, short enough for one screen. */
    private static final String SAMPLE_GAME = "5,2,1,9,7,3,4";

    private final Services services;
    private final WebSettings settings;
    private final RequestFilter filter;

    public InfoRoutes(Services services, WebSettings settings, RequestFilter filter) {
        this.filter = filter;
        this.services = services;
        this.settings = settings;
    }

    public void addTo(RoutesConfig routes) {
        routes.get("/api/server", this::describeServer);
        // The page asks here why it is refused: only a request like this one carries its origin.
        routes.post("/api/server", context -> context.status(204));
        routes.get("/api/qr.svg", context -> {
            String address = context.queryParam("address");
            if (address == null || !addresses(context).contains(address)) {
                throw new IllegalArgumentException("address must be one of those in /api/server.");
            }
            context.contentType("image/svg+xml")
                    .result(QrCode.svg(address + (FlowRoutes.isOn(context, "join") ? "?join" : "")));
        });
        routes.get("/api/compare", context -> {
            List<Protocol> protocols = compared(context.queryParam("protocols"));
            List<Integer> moves = moves(Objects.requireNonNullElse(context.queryParam("moves"), SAMPLE_GAME));
            Json.respond(context, Comparison.render(protocols, moves));
        });
    }

    private void describeServer(Context context) throws SocketException {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("key", settings.access().hasKey(context));
        json.put("someUpstreams", settings.access().allowsSomeUpstreams());
        json.put("level", services.level());
        json.put("uploadMegabytes", settings.uploadMegabytes());
        json.put("addresses", addresses(context));
        json.put("chat", services.hosting().allowsChat());
        json.put("site", settings.access().siteToken);
        json.put("proxyProblem", filter.hasLostUpgrade() ? RequestFilter.UPGRADE_LOST : "");
        Json.respond(context, json);
    }

    /** The six, unless others are asked for. */
    private List<Protocol> compared(String typed) {
        if (typed == null || typed.isBlank()) {
            return Protocols.ALL;
        }
        Catalog catalog = services.catalog();
        return typed.strip().equals("all")
                ? catalog.all().stream().filter(catalog.games()::contains).toList()
                : Stream.of(typed.split(",")).map(catalog::game).distinct().toList();
    }

    private static List<Integer> moves(String typed) {
        if (!typed.matches("[1-9\\s,;.-]{0,60}")) {
            throw new IllegalArgumentException("Give the moves as cells from 1 to 9, such as " + SAMPLE_GAME + ".");
        }
        return typed.chars()
                .filter(Character::isDigit)
                .mapToObj(digit -> digit - '0')
                .toList();
    }

    /** Where a class can reach the page; nowhere while we are bound to loopback without a proxy. */
    private List<String> addresses(Context context) throws SocketException {
        if (settings.publicUrl() != null) {
            return List.of(
                    settings.publicUrl().toString().replaceFirst("[?#].*", "").replaceFirst("/?$", "/"));
        }
        List<InetAddress> hosts = new ArrayList<>(List.of(settings.host()));
        if (settings.host().isAnyLocalAddress()) {
            for (NetworkInterface network : Collections.list(NetworkInterface.getNetworkInterfaces())) {
                if (network.isUp()) {
                    hosts.addAll(Collections.list(network.getInetAddresses()));
                }
            }
        }
        int port = context.req().getLocalPort();
        return hosts.stream()
                .filter(host -> !host.isLoopbackAddress() && !host.isAnyLocalAddress() && !host.isLinkLocalAddress())
                // Containers' bridges are mostly in 172.16/12, and seldom the room's network.
                .sorted(Comparator.comparing((InetAddress host) -> host instanceof Inet6Address)
                        .thenComparing(host -> host.getHostAddress().startsWith("172.")))
                .map(host -> "http://" + new Address(host.getHostAddress().replaceFirst("%.*", ""), port) + "/")
                .toList();
    }
}
