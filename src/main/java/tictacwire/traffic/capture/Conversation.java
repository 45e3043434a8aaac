package tictacwire.traffic.capture;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import tictacwire.net.Address;
import tictacwire.traffic.recording.Event;
import tictacwire.wire.Side;

/** The segments of one TCP connection, put back into the two streams that its programs saw. */
final class Conversation {
    private final List<Segment> segments = new ArrayList<>();

    private record Placed(int index, Event event) {}

    private record Piece(long start, byte[] bytes, Segment segment) {
        long end() {
            return start + bytes.length;
        }
    }

    /** Groups segments by connection, in order of first sight. A new handshake on old ports starts a new one. */
    static List<Conversation> group(List<Segment> segments) {
        List<Conversation> all = new ArrayList<>();
        Map<Set<Address>, Conversation> current = new HashMap<>();
        for (Segment segment : segments) {
            Set<Address> ends = Set.copyOf(List.of(segment.source(), segment.target()));
            Conversation known = current.get(ends);
            if (known == null || (segment.has(Segment.SYN) && !segment.has(Segment.ACK) && !known.beganWith(segment))) {
                known = new Conversation();
                current.put(ends, known);
                all.add(known);
            }
            known.segments.add(segment);
        }
        return all;
    }

    private boolean beganWith(Segment syn) {
        return segments.stream()
                .limit(4)
                .anyMatch(s -> s.source().equals(syn.source()) && Math.abs(s.sequence() - syn.sequence()) <= 1);
    }

    boolean hasHandshake() {
        return segments.stream().anyMatch(segment -> segment.has(Segment.SYN));
    }

    /** The client's address; without a handshake both ends are candidates, the higher port first. */
    List<Address> possibleClients() {
        Segment first = segments.get(0);
        return segments.stream()
                .filter(segment -> segment.has(Segment.SYN))
                .findFirst()
                .map(syn -> List.of(syn.has(Segment.ACK) ? syn.target() : syn.source()))
                .orElse(Stream.of(first.source(), first.target())
                        .sorted(Comparator.comparingInt(Address::port).reversed())
                        .toList());
    }

    /** @param ours whether this is an export of ours, whose comments tell of injected faults */
    List<Event> events(Address client, boolean ours) {
        List<Placed> placed = new ArrayList<>();
        Segment first = segments.get(0);
        if (hasHandshake()) {
            placed.add(place(first, Event.Kind.CONNECT, CLIENT, Event.NO_BYTES));
        }
        for (Side side : Side.values()) {
            reassemble(
                    segments.stream()
                            .filter(segment -> segment.source().equals(client) == (side == CLIENT))
                            .toList(),
                    side,
                    placed);
        }
        for (Segment segment : ours ? segments : List.<Segment>of()) {
            for (String comment : segment.comments()) {
                boolean harmful = comment.startsWith(Pcapng.HARMFUL_MARK);
                if (harmful || comment.startsWith(Pcapng.HARMLESS_MARK)) {
                    Event.Fault fault =
                            new Event.Fault(comment.substring(comment.indexOf(": ") + 2), List.of(), harmful);
                    placed.add(new Placed(
                            segment.index(),
                            new Event(
                                    Event.Kind.FAULT,
                                    segment.source().equals(client) ? CLIENT : SERVER,
                                    segment.micros(),
                                    1,
                                    Event.NO_BYTES,
                                    fault)));
                }
            }
        }
        return placed.stream()
                .sorted(Comparator.comparingInt(Placed::index))
                .map(Placed::event)
                .toList();
    }

    /** In sequence order, each byte once. A segment that came early is read when the one before it has come. */
    private static void reassemble(List<Segment> sent, Side side, List<Placed> placed) {
        if (sent.isEmpty()) {
            return;
        }
        Segment syn = sent.stream()
                .filter(segment -> segment.has(Segment.SYN))
                .findFirst()
                .orElse(null);
        int base = syn != null ? syn.sequence() + 1 : sent.get(0).sequence();

        NavigableMap<Long, Piece> pieces = new TreeMap<>();
        sent.forEach(segment -> addNewBytes(pieces, segment, offset(segment, base)));
        long next = syn != null || pieces.isEmpty() ? 0 : pieces.firstKey();
        Segment latest = sent.get(0);
        for (Piece piece : pieces.values()) {
            latest = piece.segment().index() > latest.index() ? piece.segment() : latest;
            if (piece.start() > next) {
                placed.add(place(latest, Event.Kind.GAP, side, Event.NO_BYTES));
            }
            placed.add(place(latest, Event.Kind.DATA, side, piece.bytes()));
            next = piece.end();
        }
        Segment ending = sent.stream()
                .filter(segment -> segment.has(Segment.FIN | Segment.RST))
                .findFirst()
                .orElse(null);
        if (ending != null) {
            placed.add(place(
                    ending.index() > latest.index() ? ending : latest,
                    ending.has(Segment.RST) ? Event.Kind.RESET : Event.Kind.CLOSE,
                    side,
                    Event.NO_BYTES));
        }
    }

    /** Adds the parts of a segment that no earlier one had. */
    private static void addNewBytes(NavigableMap<Long, Piece> pieces, Segment segment, long offset) {
        long end = offset + segment.payload().length;
        for (long at = offset; at < end; ) {
            Map.Entry<Long, Piece> before = pieces.floorEntry(at);
            if (before == null || before.getValue().end() <= at) {
                long stop = Math.min(end, Objects.requireNonNullElse(pieces.higherKey(at), end));
                pieces.put(
                        at,
                        new Piece(
                                at,
                                Arrays.copyOfRange(segment.payload(), (int) (at - offset), (int) (stop - offset)),
                                segment));
            }
            at = pieces.floorEntry(at).getValue().end();
        }
    }

    /** The subtraction wraps as sequence numbers do. */
    private static int offset(Segment segment, int base) {
        return segment.sequence() - base + (segment.has(Segment.SYN) ? 1 : 0);
    }

    private static Placed place(Segment when, Event.Kind kind, Side side, byte[] bytes) {
        return new Placed(when.index(), new Event(kind, side, when.micros(), 1, bytes, null));
    }
}
