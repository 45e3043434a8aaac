package tictacwire.traffic.recording;

import java.util.List;
import tictacwire.wire.Side;

/**
 * Something that happened on a flow, as recorded.
 *
 * @param micros since the epoch
 * @param connection which of the flow's connections, from 1
 * @param bytes what was read, what a fault was applied to, or what a message was changed into
 * @param fault only for {@link Kind#FAULT}
 * @param delivery only for {@link Kind#DELIVERY}
 */
public record Event(Kind kind, Side from, long micros, int connection, byte[] bytes, Fault fault, Delivery delivery) {
    public static final byte[] NO_BYTES = {};

    /** What an event costs on the heap beside its bytes. */
    private static final int OVERHEAD = 64;

    private static final long START_MICROS = System.currentTimeMillis() * 1000;
    private static final long START_NANOS = System.nanoTime();

    public Event(Kind kind, Side from, long micros, int connection, byte[] bytes, Fault fault) {
        this(kind, from, micros, connection, bytes, fault, null);
    }

    public enum Kind {
        CONNECT,
        DATA,
        CLOSE,
        RESET,
        FAULT,
        DELIVERY,
        /** Bytes are missing here: a capture lost them or began late. */
        GAP
    }

    /**
     * Something that we did to the stream.
     *
     * @param arrived the writes that the receiver got in place of the event's bytes
     * @param harmful whether the peers can no longer be blamed for what follows
     * @param inFate whether deliveries tell the same, so that a message's fate shows it
     */
    public record Fault(String text, List<byte[]> arrived, boolean harmful, boolean inFate) {
        /** How the text begins when several writes were made one. */
        public static final String JOINED = "Joined ";
    }

    /** Never runs backwards, whatever the wall clock does. */
    public static long now() {
        return microsAt(System.nanoTime());
    }

    static long microsAt(long nanoTime) {
        return START_MICROS + (nanoTime - START_NANOS) / 1000;
    }

    /** The same event in another flow. */
    public Event copy(long newMicros, int newConnection, byte[] newBytes) {
        return new Event(kind, from, newMicros, newConnection, newBytes, fault, delivery);
    }

    int weight() {
        int ofDelivery = delivery == null ? 0 : OVERHEAD + 40 * delivery.parts().size();
        int ofFault = fault == null ? 0 : 3 * OVERHEAD + 2 * bytes.length + 24 * fault.arrived.size();
        return OVERHEAD + bytes.length + ofDelivery + ofFault;
    }
}
