package tictacwire.http.routes;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import tictacwire.http.json.Json;
import tictacwire.traffic.tap.Faults;
import tictacwire.traffic.tap.Faults.MessageFault;
import tictacwire.wire.Side;

/** Reads a request for faults. Everything is read before anything is changed, so a bad request changes nothing. */
final class FaultRequest {
    private static final Set<String> FIELDS =
            Set.of("from", "delay", "jitter", "slice", "join", "stall", "hold", "next", "cut");

    private static final Map<String, List<Side>> SIDES =
            Map.of("client", List.of(CLIENT), "server", List.of(SERVER), "both", List.of(CLIENT, SERVER));
    private static final Map<String, MessageFault> MESSAGE_FAULTS =
            Map.of("drop", MessageFault.DROP, "duplicate", MessageFault.DUPLICATE, "corrupt", MessageFault.CORRUPT);

    private FaultRequest() {}

    /** @param present the settings that stay where the request names none */
    static Faults.Change read(JsonNode body, Function<Side, Faults.Settings> present) {
        Json.requireOnly(body, FIELDS, "fault");
        Map<Side, Faults.Settings> settings = new EnumMap<>(Side.class);
        for (Side side : Json.choice(body, "from", SIDES, SIDES.get("both"))) {
            Faults.Settings old = present.apply(side);
            int delay = Json.integer(body, "delay", old.delay());
            int jitter = Json.integer(body, "jitter", old.jitter());
            int slice = Json.integer(body, "slice", old.slice());
            int join = Json.integer(body, "join", old.join());
            boolean stall = Json.flag(body, "stall", old.stall());
            boolean hold = Json.flag(body, "hold", old.hold());
            settings.put(side, new Faults.Settings(delay, jitter, slice, join, stall, hold));
        }
        MessageFault next = Json.choice(body, "next", MESSAGE_FAULTS, null);
        return new Faults.Change(settings, next, Json.choice(body, "cut", Map.of("close", false, "reset", true), null));
    }
}
