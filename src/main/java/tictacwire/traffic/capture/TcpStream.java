package tictacwire.traffic.capture;

import static tictacwire.wire.Side.CLIENT;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import tictacwire.net.address.Address;
import tictacwire.traffic.recording.Event;
import tictacwire.wire.Side;

/** What one side of a captured connection sent, in sequence order: each byte once, and a gap for each run that is missing. */
final class TcpStream {
    /** An acknowledgement further ahead than any window is of another connection, or damaged. */
    private static final long FARTHEST = 1 << 30;

    final Deque<Part> parts = new ArrayDeque<>();
    /** Whether whole packets are missing, and not just the ends of some. */
    boolean lostPackets;

    private final Side side;
    private final int base;
    private final boolean begins;
    private final NavigableMap<Long, Part> pieces = new TreeMap<>();

    /**
     * @param start its offset in the stream
     * @param segment the one that brought it; for a gap, the one that was cut or else follows, or null
     */
    record Part(Event.Kind kind, long start, byte[] bytes, Segment segment) {
        long end() {
            return start + bytes.length;
        }
    }

    /** @param all the segments of both sides, in the order of the file */
    TcpStream(Side side, Address client, List<Segment> all) {
        this.side = side;
        Predicate<Segment> isOurs = segment -> segment.source().equals(client) == (side == CLIENT);
        List<Segment> sent = all.stream().filter(isOurs).toList();
        Segment syn = first(sent, segment -> segment.has(Segment.SYN));
        Segment answer =
                first(all, segment -> !isOurs.test(segment) && segment.has(Segment.SYN) && segment.acknowledges());
        begins = syn != null || answer != null;
        if (syn != null) {
            base = syn.sequence() + 1;
        } else if (answer != null) {
            base = answer.acknowledged();
        } else {
            base = all.stream()
                    .filter(isOurs.or(Segment::acknowledges))
                    .findFirst()
                    .map(first -> isOurs.test(first) ? first.sequence() : first.acknowledged())
                    .orElse(0);
        }
        Segment ending = first(sent, segment -> segment.has(Segment.FIN | Segment.RST));
        long last = ending != null && ending.has(Segment.FIN) ? offset(ending) + ending.length() : FARTHEST;
        long acknowledged = Long.MIN_VALUE;
        long reach = 0;
        for (Segment segment : all) {
            if (!isOurs.test(segment)) {
                acknowledged = Math.max(acknowledged, acknowledgedBy(segment));
            } else if (!segment.has(Segment.RST) && !isKeepAlive(segment, acknowledged)) {
                addNewBytes(segment, last);
                reach = Math.max(reach, offset(segment) + segment.length());
            }
        }
        // A FIN takes a number too, so one more than the bytes proves nothing where its packet may be the missing one.
        boolean finMayBeLost = last == FARTHEST && !sent.isEmpty() && !answersData(all, isOurs, acknowledged);
        layOut(sent, Math.min(last, Math.max(reach, Math.max(acknowledged, 0) - (finMayBeLost ? 1 : 0))));
        if (ending != null) {
            parts.add(new Part(
                    ending.has(Segment.RST) ? Event.Kind.RESET : Event.Kind.CLOSE, last, Event.NO_BYTES, ending));
        }
    }

    private static Segment first(List<Segment> segments, Predicate<Segment> wanted) {
        return segments.stream().filter(wanted).findFirst().orElse(null);
    }

    Side side() {
        return side;
    }

    /** How many of this side's bytes the other's segment has seen. */
    long acknowledgedBy(Segment other) {
        int offset = other.acknowledged() - base;
        return other.acknowledges() && offset < FARTHEST ? offset : Long.MIN_VALUE;
    }

    private boolean answersData(List<Segment> all, Predicate<Segment> isOurs, long acknowledged) {
        return all.stream()
                .anyMatch(segment ->
                        !isOurs.test(segment) && segment.length() > 0 && acknowledgedBy(segment) == acknowledged);
    }

    /** A keep-alive repeats a number that is already acknowledged, with any byte. It may also be the first that is seen. */
    private boolean isKeepAlive(Segment segment, long acknowledged) {
        if (segment.length() != 1 || segment.payload().length != 1 || segment.has(Segment.FIN)) {
            return false;
        }
        byte only = segment.payload()[0];
        return offset(segment) < acknowledged || (!begins && offset(segment) == 0 && (only < ' ' || only == 0x7f));
    }

    /** Adds the parts of a segment that no earlier one had. */
    private void addNewBytes(Segment segment, long last) {
        long offset = offset(segment);
        long end = Math.min(last, offset + segment.payload().length);
        for (long at = begins ? Math.max(0, offset) : offset; at < end; ) {
            Map.Entry<Long, Part> before = pieces.floorEntry(at);
            if (before == null || before.getValue().end() <= at) {
                long stop = Math.min(end, Objects.requireNonNullElse(pieces.higherKey(at), end));
                byte[] bytes = Arrays.copyOfRange(segment.payload(), (int) (at - offset), (int) (stop - offset));
                pieces.put(at, new Part(Event.Kind.DATA, at, bytes, segment));
            }
            at = pieces.floorEntry(at).getValue().end();
        }
    }

    private void layOut(List<Segment> sent, long length) {
        // Without a handshake the first number that is seen may be a probe's, one before the data.
        long next = begins || pieces.isEmpty() || pieces.firstKey() > 1 ? 0 : pieces.firstKey();
        long cutTo = 0;
        for (Part piece : pieces.values()) {
            addGap(next, piece.start(), cutTo, piece.segment());
            parts.add(piece);
            next = piece.end();
            cutTo = (long) offset(piece.segment()) + piece.segment().length();
        }
        addGap(next, begins || !pieces.isEmpty() || length > 1 ? length : 0, cutTo, null);
        lostPackets &= !sent.isEmpty()
                && sent.stream().noneMatch(segment -> segment.length() > 0 && segment.payload().length == 0);
    }

    /** @param cutTo how far the packet before it went on the wire */
    private void addGap(long start, long end, long cutTo, Segment following) {
        if (end > start) {
            Segment segment = end <= cutTo && !parts.isEmpty() ? parts.getLast().segment() : following;
            parts.add(new Part(Event.Kind.GAP, start, Event.NO_BYTES, segment));
            lostPackets |= end > cutTo;
        }
    }

    /** The subtraction wraps as sequence numbers do. */
    private int offset(Segment segment) {
        return segment.sequence() - base + (segment.has(Segment.SYN) ? 1 : 0);
    }
}
