package tictacwire.http.sockets;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import tictacwire.http.json.Json;
import tictacwire.http.json.JsonBuffer;

/** One socket's messages that are not yet JSON. They leave in order, whichever threads flush them. */
final class Outbox {
    private final Queue<Object> messages = new ArrayDeque<>(4);
    private final Writer writer;
    private final BooleanSupplier allIsWritten;

    interface Writer {
        /** @param alsoHeld memory that stays in use until the frame is written */
        void write(ByteBuffer json, boolean moreFollows, int alsoHeld);
    }

    Outbox(Writer writer, BooleanSupplier allIsWritten) {
        this.writer = writer;
        this.allIsWritten = allIsWritten;
    }

    synchronized void add(Object message) {
        messages.add(message);
    }

    /** When it returns, all that was added before has reached the writer. */
    synchronized void flush() {
        // The buffer that joins frames is held until the last of them is written.
        int joining = messages.size() > 1 ? SocketEndpoints.JOINED_BYTES : 0;
        // A peer that is behind gets arrays of its own, so that it never holds more than one shared buffer.
        JsonBuffer shared = allIsWritten.getAsBoolean() ? JsonBuffer.take() : null;
        while (!messages.isEmpty()) {
            Object message = messages.remove();
            ByteBuffer json = shared == null ? ByteBuffer.wrap(Json.write(message)) : shared.append(message);
            int held = shared == null ? joining : joining + shared.capacity();
            writer.write(json, !messages.isEmpty(), messages.isEmpty() ? held : 0);
        }
        if (shared != null && allIsWritten.getAsBoolean()) {
            shared.giveBack();
        }
    }
}
