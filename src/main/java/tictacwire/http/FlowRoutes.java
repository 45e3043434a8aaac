package tictacwire.http;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import tictacwire.traffic.Exchange;
import tictacwire.traffic.decode.Digest;
import tictacwire.traffic.recording.Event;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.recording.Flows;
import tictacwire.traffic.tap.Faults;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** Listing flows, and acting on one. */
final class FlowRoutes {
    static final String UNKNOWN_FLOW =
            "There is no such flow. Finished flows are kept only for a while, and not across a restart.";

    private static final Set<String> FAULT_FIELDS =
            Set.of("from", "delay", "jitter", "slice", "join", "stall", "hold", "next", "cut");

    private final Exchange exchange;
    private final Access access;

    FlowRoutes(Exchange exchange, Access access) {
        this.exchange = exchange;
        this.access = access;
    }

    void addTo(RoutesConfig routes) {
        routes.get("/api/flows", this::list);
        routes.get(
                "/api/flows/{id}",
                context ->
                        Json.respond(context, summary(find(exchange.flows(), context), access.isKey(token(context)))));
        routes.delete("/api/flows/{id}", this::remove);
        routes.post("/api/flows/{id}/faults", context -> touch(context, this::setFaults));
        routes.post(
                "/api/flows/{id}/release",
                context -> touch(
                        context,
                        (faults, body) -> faults.release(
                                Json.flag(body, "drop", false) ? Event.NO_BYTES : Json.typedBytes(body))));
    }

    static Flow find(Flows flows, Context context) {
        Flow flow = flows.get(context.pathParam("id"));
        if (flow == null) {
            throw new HttpResponseException(404, UNKNOWN_FLOW);
        }
        return flow;
    }

    static String token(Context context) {
        return Access.token(context::header);
    }

    /** What is known of a flow without decoding it. */
    static Map<String, Object> identity(Flow flow) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("id", flow.id());
        json.put("protocol", flow.protocol().id());
        json.put("source", flow.origin().source());
        json.put("name", flow.origin().name());
        json.put("hosted", flow.origin().hosted());
        json.put("live", flow.isLive());
        json.put("startedAt", flow.startedMicros() / 1000);
        return json;
    }

    static Map<String, Object> summary(Flow flow, boolean withAddress) {
        Map<String, Object> json = identity(flow);
        Digest digest = flow.digest();
        json.put("latestAt", flow.latestMicros() / 1000);
        json.put("bytes", flow.byteCount());
        json.put("messages", digest.messages());
        json.put("problems", digest.problems());
        json.put("latest", digest.latest());
        json.put("unfinished", digest.unfinished());
        json.put("trimmed", flow.isTrimmed());
        json.put("opponent", flow.opponent());
        json.put("scene", digest.scene());
        if (withAddress && flow.origin().peer() != null) {
            json.put("peer", flow.origin().peer().toString());
        }
        return json;
    }

    private void list(Context context) {
        int limit = number(context, "limit", Integer.MAX_VALUE);
        long since = Event.now() - number(context, "recent", Integer.MAX_VALUE) * 1_000_000L;
        boolean withAddresses = access.isKey(token(context));
        Json.respond(
                context,
                exchange.flows().newestFirst().stream()
                        .filter(flow -> flow.isLive() || flow.latestMicros() > since)
                        .limit(limit)
                        .map(flow -> summary(flow, withAddresses))
                        .toList());
    }

    private static int number(Context context, String name, int fallback) {
        int value = context.queryParam(name) == null ? fallback : Text.number(context.queryParam(name));
        if (value < 0) {
            throw new IllegalArgumentException(name + " must be a whole number.");
        }
        return value;
    }

    private void remove(Context context) {
        guard(context, access.isKey(token(context)), "Removing a player needs the key, as Authorization: Bearer KEY.");
        Flow flow = find(exchange.flows(), context);
        exchange.loop().ask(() -> {
            flow.dismiss("Removed by whoever holds the key.");
            return flow;
        });
        context.status(204);
    }

    private void touch(Context context, BiConsumer<Faults, JsonNode> action) {
        Flow flow = find(exchange.flows(), context);
        guard(
                context,
                access.mayTouch(token(context), flow),
                "Touching someone else's flow needs the key, as Authorization: Bearer KEY.");
        JsonNode body = Json.readObject(context.bodyAsBytes().length == 0 ? Text.bytes("{}") : context.bodyAsBytes());
        Json.respond(context, exchange.loop().ask(() -> {
            if (!flow.isLive() && !flow.protocol().reconnects()) {
                throw new HttpResponseException(409, "That flow has ended.");
            }
            Faults faults = Faults.of(flow, exchange.faultSeed());
            action.accept(faults, body);
            return faults.view();
        }));
    }

    static void guard(Context context, boolean allowed, String message) {
        if (allowed) {
            return;
        }
        context.header("WWW-Authenticate", "Bearer");
        throw new HttpResponseException(token(context) == null ? 401 : 403, message);
    }

    /** Everything is read before anything is changed, so a bad request changes nothing. */
    private void setFaults(Faults faults, JsonNode body) {
        body.fieldNames().forEachRemaining(name -> {
            if (!FAULT_FIELDS.contains(name)) {
                throw new IllegalArgumentException("\"" + Text.clip(name, 40) + "\" is no fault. The fields are "
                        + String.join(", ", new TreeSet<>(FAULT_FIELDS)) + ".");
            }
        });
        List<Side> sides = choice(
                body,
                "from",
                Map.of("client", List.of(CLIENT), "server", List.of(SERVER), "both", List.of(CLIENT, SERVER)),
                List.of(CLIENT, SERVER));
        Faults.Mishap next = choice(
                body,
                "next",
                Map.of(
                        "drop",
                        Faults.Mishap.DROP,
                        "duplicate",
                        Faults.Mishap.DUPLICATE,
                        "corrupt",
                        Faults.Mishap.CORRUPT),
                null);
        Boolean abruptly = choice(body, "cut", Map.of("close", false, "reset", true), null);
        Map<Side, Faults.Settings> settings = new EnumMap<>(Side.class);
        for (Side side : sides) {
            Faults.Settings old = faults.settings(side);
            settings.put(
                    side,
                    new Faults.Settings(
                            Json.integer(body, "delay", old.delay()),
                            Json.integer(body, "jitter", old.jitter()),
                            Json.integer(body, "slice", old.slice()),
                            Json.integer(body, "join", old.join()),
                            Json.flag(body, "stall", old.stall()),
                            Json.flag(body, "hold", old.hold())));
        }
        if (next != null) {
            sides.forEach(side -> faults.arm(side, next));
        }
        settings.forEach(faults::set);
        if (abruptly != null) {
            faults.cut(abruptly);
        }
    }

    private static <T> T choice(JsonNode body, String name, Map<String, T> choices, T fallback) {
        String value = Json.text(body, name);
        if (value != null && !choices.containsKey(value)) {
            throw new IllegalArgumentException(
                    "\"" + name + "\" must be one of " + String.join(", ", new TreeSet<>(choices.keySet())) + ".");
        }
        return value == null ? fallback : choices.get(value);
    }
}
