package tictacwire.http.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ser.DefaultSerializerProvider;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/** Writes JSON into memory that its thread uses again. A new array for each message was a fifth of a move's garbage. */
public final class JsonBuffer extends ByteArrayOutputStream {
    private static final int MAX_KEPT_BYTES = 64 * 1024;
    private static final ThreadLocal<JsonBuffer> SPARE = new ThreadLocal<>();

    private final DefaultSerializerProvider serializers =
            (DefaultSerializerProvider) Json.MAPPER.getSerializerProviderInstance();
    private JsonGenerator generator;

    private JsonBuffer() {}

    public static JsonBuffer take() {
        JsonBuffer spare = SPARE.get();
        SPARE.set(null);
        return spare != null ? spare : new JsonBuffer();
    }

    /** The value's bytes, which stay as they are until {@link #giveBack}. */
    public ByteBuffer append(Object value) {
        int start = count;
        try {
            if (generator == null) {
                generator = Json.MAPPER.createGenerator(this).setRootValueSeparator(null);
            }
            serializers.serializeValue(generator, value);
            generator.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ByteBuffer.wrap(buf, start, count - start);
    }

    public int capacity() {
        return buf.length;
    }

    /** Call it only when nobody needs the bytes any more. */
    public void giveBack() {
        reset();
        SPARE.set(buf.length <= MAX_KEPT_BYTES ? this : null);
    }
}
