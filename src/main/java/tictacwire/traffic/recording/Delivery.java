package tictacwire.traffic.recording;

import java.util.List;

/**
 * One step in what became of bytes that a fault acts on. Bytes without any step were passed on at once, as they came.
 *
 * @param parts the bytes that it is about
 */
public record Delivery(Step step, List<Part> parts) {
    /** Keeps an event, and its comment in an export, short. */
    public static final int MAX_PARTS = 64;

    public enum Step {
        /** The side's next read does not go straight on. This step has no parts. */
        KEPT_BACK,
        HELD,
        RELEASED,
        DROPPED,
        DUPLICATED,
        /** The event's bytes take the place of these. */
        CHANGED,
        /** Each part is one write to the receiver. */
        WRITTEN,
        /** The parts with the same time are one write to the receiver. */
        JOINED,
        /** The connection ended, and what was still kept back of these bytes never arrived. */
        LOST
    }

    /**
     * @param back how far its start lies before the end of all that its side has sent. Unlike an offset, that stays
     *     true when a history is trimmed or two flows are joined
     */
    public record Part(long back, int length, long micros) {}
}
