package tictacwire.http.sockets;

import java.util.ArrayDeque;
import java.util.Queue;
import tictacwire.http.json.Json;

/** One socket's messages that are not yet JSON. They leave in order, whichever threads flush them. */
final class Outbox {
    private final Queue<Object> messages = new ArrayDeque<>(4);
    private final Writer writer;

    interface Writer {
        /** @param alsoHeld memory that stays in use until the frame is written */
        void write(byte[] json, boolean moreFollows, int alsoHeld);
    }

    Outbox(Writer writer) {
        this.writer = writer;
    }

    synchronized void add(Object message) {
        messages.add(message);
    }

    /** When it returns, all that was added before has reached the writer. */
    synchronized void flush() {
        // The buffer that joins frames is held until the last of them is written.
        int joining = messages.size() > 1 ? SocketEndpoints.JOINED_BYTES : 0;
        while (!messages.isEmpty()) {
            byte[] json = Json.write(messages.remove());
            writer.write(json, !messages.isEmpty(), messages.isEmpty() ? joining : 0);
        }
    }
}
