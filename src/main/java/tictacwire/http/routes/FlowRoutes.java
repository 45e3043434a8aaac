package tictacwire.http.routes;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import tictacwire.classroom.Classroom;
import tictacwire.http.access.Access;
import tictacwire.http.json.FlowJson;
import tictacwire.http.json.Json;
import tictacwire.traffic.Services;
import tictacwire.traffic.decode.FlowState;
import tictacwire.traffic.recording.Event;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.recording.Flows;
import tictacwire.traffic.tap.Faults;
import tictacwire.wire.Text;

/** Listing flows, and acting on one. */
public final class FlowRoutes {
    private final Services services;
    private final Access access;
    private final Classroom classroom;

    public FlowRoutes(Services services, Access access, Classroom classroom) {
        this.classroom = classroom;
        this.services = services;
        this.access = access;
    }

    public void addTo(RoutesConfig routes) {
        routes.get("/api/flows", this::list);
        routes.get("/api/flows/{id}", this::show);
        routes.delete("/api/flows/{id}", this::remove);
        routes.post("/api/flows/{id}/faults", context -> changeFaults(context, FlowRoutes::apply));
        routes.put("/api/flows/{id}/pin", this::pin);
        routes.post("/api/flows/{id}/release", context -> changeFaults(context, FlowRoutes::release));
    }

    private void show(Context context) {
        Json.respond(context, FlowJson.summary(find(services.flows(), context), access.hasKey(context)));
    }

    private static void apply(Faults faults, JsonNode body) {
        faults.apply(FaultRequest.read(body, faults::settings));
    }

    private static void release(Faults faults, JsonNode body) {
        faults.release(Json.flag(body, "drop", false) ? Event.NO_BYTES : Json.typedBytes(body));
    }

    static Flow find(Flows flows, Context context) {
        Flow flow = flows.get(context.pathParam("id"));
        if (flow == null) {
            throw new HttpResponseException(404, FlowJson.UNKNOWN_FLOW);
        }
        return flow;
    }

    /** The filters come before the limit, so that they search all that is kept. */
    private void list(Context context) {
        int limit = number(context, "limit", Integer.MAX_VALUE);
        long since = Event.now() - number(context, "recent", Integer.MAX_VALUE) * 1_000_000L;
        boolean withAddresses = access.hasKey(context);
        String protocol = typed(context, "protocol");
        String wanted = typed(context, "find");
        boolean onlyProblems = isOn(context, "problems");
        boolean onlyPinned = isOn(context, "pinned");
        List<?> found = services.flows().newestFirst().stream()
                .filter(flow -> flow.isLive() || flow.latestMicros() > since)
                .filter(flow -> protocol.isEmpty() || flow.protocol().id().equals(protocol))
                .filter(flow -> !onlyPinned || flow.isPinned())
                .filter(flow -> !onlyProblems || FlowState.of(flow).problems() > 0)
                .map(flow -> FlowJson.summary(flow, withAddresses))
                .filter(json -> wanted.isEmpty() || mentions(json, wanted))
                .limit(limit)
                .toList();
        Json.respond(context, found);
    }

    private static boolean mentions(Map<String, Object> summary, String wanted) {
        return Stream.of("player", "protocol", "source", "peer", "latest")
                .map(key -> Objects.toString(summary.get(key), ""))
                .anyMatch(value -> value.toLowerCase(Locale.ROOT).contains(wanted));
    }

    private static String typed(Context context, String name) {
        return Objects.requireNonNullElse(context.queryParam(name), "").strip().toLowerCase(Locale.ROOT);
    }

    static boolean isOn(Context context, String name) {
        String value = typed(context, name);
        if (!List.of("", "on", "off").contains(value)) {
            throw new IllegalArgumentException(name + " must be on or off.");
        }
        return value.equals("on");
    }

    private static int number(Context context, String name, int fallback) {
        int value = context.queryParam(name) == null ? fallback : Text.number(context.queryParam(name));
        if (value < 0) {
            throw new IllegalArgumentException(name + " must be a whole number.");
        }
        return value;
    }

    private void remove(Context context) {
        access.requireKey(context, "Removing a player");
        Flow flow = find(services.flows(), context);
        services.loop().ask(() -> {
            flow.dismiss("Removed by whoever holds the key.");
            return flow;
        });
        classroom.dismiss(flow);
        context.status(204);
    }

    private void pin(Context context) {
        access.requireKey(context, "Pinning a flow");
        Flow flow = find(services.flows(), context);
        JsonNode body = Json.readObject(context.bodyAsBytes());
        Json.requireOnly(body, Set.of("on"), "setting");
        services.flows().pin(flow, Json.flag(body, "on", true));
        context.status(204);
    }

    private void changeFaults(Context context, BiConsumer<Faults, JsonNode> action) {
        Flow flow = find(services.flows(), context);
        boolean allowed = access.maySetFaults(Access.token(context), flow);
        Access.require(context, allowed, "Changing someone else's flow needs the key, as Authorization: Bearer KEY.");
        JsonNode body = Json.readObject(context.bodyAsBytes().length == 0 ? Text.bytes("{}") : context.bodyAsBytes());
        Json.respond(context, services.loop().ask(() -> {
            if (!flow.isLive() && !flow.protocol().reconnects()) {
                throw new HttpResponseException(409, "That flow has ended.");
            }
            Faults faults = Faults.of(flow, services.faultSeed());
            action.accept(faults, body);
            return faults.view();
        }));
    }
}
