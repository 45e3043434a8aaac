package tictacwire.http.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import tictacwire.wire.Text;
import tictacwire.wire.TypedBytes;

/** The one way in which JSON is read and written. Reading throws {@link IllegalArgumentException} naming the fault. */
public final class Json {
    static final ObjectMapper MAPPER = JsonMapper.builder()
            .addModule(MoveSerializers.module())
            .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private Json() {}

    public static byte[] write(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] error(String message) {
        return write(Map.of("type", "error", "message", String.valueOf(message)));
    }

    public static void respond(Context context, Object value) {
        context.contentType("application/json").result(write(value));
    }

    public static JsonNode readObject(byte[] bytes) {
        try {
            JsonNode json = MAPPER.readTree(bytes);
            if (!json.isObject()) {
                throw new IllegalArgumentException("A message must be one JSON object.");
            }
            return json;
        } catch (IOException e) {
            String cause = e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.toString();
            throw new IllegalArgumentException("That is not valid JSON: " + Text.clip(cause, 120), e);
        }
    }

    public static int integer(JsonNode json, String name) {
        if (!json.path(name).isInt()) {
            throw new IllegalArgumentException("\"" + name + "\" must be a whole number.");
        }
        return json.get(name).intValue();
    }

    public static int integer(JsonNode json, String name, int fallback) {
        return json.has(name) ? integer(json, name) : fallback;
    }

    public static boolean flag(JsonNode json, String name, boolean fallback) {
        if (json.has(name) && !json.get(name).isBoolean()) {
            throw new IllegalArgumentException("\"" + name + "\" must be true or false.");
        }
        return json.path(name).asBoolean(fallback);
    }

    /** Null when the field is absent. */
    public static String text(JsonNode json, String name) {
        if (json.has(name) && !json.get(name).isTextual()) {
            throw new IllegalArgumentException("\"" + name + "\" must be a string.");
        }
        return json.path(name).textValue();
    }

    public static <T> T choice(JsonNode json, String name, Map<String, T> choices, T fallback) {
        String value = text(json, name);
        if (value != null && !choices.containsKey(value)) {
            throw new IllegalArgumentException(
                    "\"" + name + "\" must be one of " + String.join(", ", new TreeSet<>(choices.keySet())) + ".");
        }
        return value == null ? fallback : choices.get(value);
    }

    /** @param kind what each field is, for the error */
    public static void requireOnly(JsonNode json, Set<String> fields, String kind) {
        json.fieldNames().forEachRemaining(name -> {
            if (!fields.contains(name)) {
                throw new IllegalArgumentException("\"" + Text.clip(name, 40) + "\" is not a " + kind
                        + ". The fields are " + String.join(", ", new TreeSet<>(fields)) + ".");
            }
        });
    }

    /** The bytes in a message's {@code hex} or {@code text}, followed by its {@code terminator}; null if it has neither. */
    public static byte[] typedBytes(JsonNode json) {
        if (!json.has("hex") && !json.has("text")) {
            return null;
        }
        return Text.join(List.of(
                json.has("hex") ? TypedBytes.fromHex(text(json, "hex")) : TypedBytes.fromText(text(json, "text")),
                TypedBytes.fromText(Objects.requireNonNullElse(text(json, "terminator"), ""))));
    }
}
