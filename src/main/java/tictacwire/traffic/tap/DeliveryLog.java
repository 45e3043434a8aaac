package tictacwire.traffic.tap;

import java.util.ArrayList;
import java.util.List;
import tictacwire.traffic.recording.Delivery;
import tictacwire.traffic.recording.Event;
import tictacwire.wire.Side;

/** Records on the flow what faults do with one lane's bytes. */
final class DeliveryLog {
    private final Tap tap;
    private final Side from;
    /** Slices are recorded a run at a time, since an event for each byte would fill the history. */
    private final List<Write> writes = new ArrayList<>();

    private Delivery.Step writeStep;
    private long read;
    /** The bytes that this side sent on the flow's other connections. */
    private long earlier;
    /** The time of the read that is being passed on, or 0. What leaves at once has that time, and so no delay. */
    private long readMicros;

    private record Write(long offset, int length, long micros) {}

    DeliveryLog(Tap tap, Side from) {
        this.tap = tap;
        this.from = from;
    }

    /** Counts a read that has just been recorded, and returns its offset. */
    long count(int length) {
        read += length;
        earlier = tap.flow().byteCount(from) - read;
        return read - length;
    }

    void keepBackNextRead() {
        record(Delivery.Step.KEPT_BACK, List.of(), Event.NO_BYTES);
    }

    void duringRead(Runnable passOn) {
        readMicros = tap.flow().latestMicros();
        try {
            passOn.run();
        } finally {
            readMicros = 0;
        }
    }

    void step(Delivery.Step step, Chunk message) {
        record(step, List.of(new Write(message.offset(), message.real().length, now())), Event.NO_BYTES);
    }

    void changed(Chunk message, Chunk replacement) {
        Write whole = new Write(message.offset(), message.real().length, now());
        record(Delivery.Step.CHANGED, List.of(whole), replacement.shown());
    }

    /** Call it before the write, which may bring an answer or the end of the connection at once. */
    void writing(Chunk chunk, boolean joined) {
        long micros = now();
        writeStep = joined ? Delivery.Step.JOINED : Delivery.Step.WRITTEN;
        for (Chunk.Span span : chunk.spans()) {
            writes.add(new Write(span.offset(), span.length(), micros));
            if (writes.size() == Delivery.MAX_PARTS) {
                flushWrites();
            }
        }
    }

    void flushWrites() {
        if (!writes.isEmpty()) {
            record(writeStep, writes, Event.NO_BYTES);
            writes.clear();
        }
    }

    void lost() {
        int length = (int) Math.min(read, Integer.MAX_VALUE);
        record(Delivery.Step.LOST, List.of(new Write(read - length, length, now())), Event.NO_BYTES);
    }

    /** Records the fault that some steps go back to, in words. */
    void fault(String text, Chunk sent, List<Chunk> arrived, boolean harmful) {
        List<byte[]> shown = arrived.stream().map(Chunk::shown).toList();
        tap.flow().recordFault(from, sent.shown(), new Event.Fault(text, shown, harmful, true));
    }

    private long now() {
        return readMicros != 0 ? readMicros : tap.flow().nowMicros();
    }

    private void record(Delivery.Step step, List<Write> about, byte[] bytes) {
        long end = tap.flow().byteCount(from) - earlier;
        List<Delivery.Part> parts = about.stream()
                .map(write -> new Delivery.Part(end - write.offset(), write.length(), write.micros()))
                .toList();
        long micros = tap.flow().nowMicros();
        Delivery delivery = new Delivery(step, parts);
        tap.flow().record(new Event(Event.Kind.DELIVERY, from, micros, tap.connection(), bytes, null, delivery));
    }
}
