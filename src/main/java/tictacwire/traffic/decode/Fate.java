package tictacwire.traffic.decode;

import java.util.List;
import tictacwire.wire.Side;

/**
 * What became of a message that a fault acted on, in the shape that programs get as JSON.
 *
 * @param offset that of its {@link Entry.WireMessage}
 * @param delay milliseconds from our reading its last byte to our writing it; 0 until it is delivered
 * @param pieces its share of each write in which it arrived; empty while more may follow
 * @param copies how many times it is passed on
 * @param changed what is passed on in its place, or null
 * @param joined the length of the write that it shared with other bytes, or 0
 * @param summary a few words for its arrow; empty if it arrived as and when it was sent
 */
public record Fate(
        Side from,
        long offset,
        Status status,
        double delay,
        List<Integer> pieces,
        int copies,
        Bytes changed,
        int joined,
        String summary) {
    public enum Status {
        WAITING,
        HELD,
        DELIVERED,
        DROPPED,
        LOST,
        /** More messages were waiting at once than are followed. */
        UNKNOWN
    }

    public record Bytes(String hex, String text) {}

    public boolean cameInPieces() {
        return pieces.size() > Math.max(1, copies);
    }
}
