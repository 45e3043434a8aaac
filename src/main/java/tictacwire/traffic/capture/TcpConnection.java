package tictacwire.traffic.capture;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tictacwire.net.address.Address;
import tictacwire.traffic.recording.Event;
import tictacwire.wire.Side;

/** The segments of one TCP connection, put back into the two streams that its programs saw. */
final class TcpConnection {
    private final List<Segment> segments = new ArrayList<>();

    /**
     * @param lostPackets whether the capture has missed some
     * @param missing the side of which it has no packet at all, or null
     */
    record Streams(List<Event> events, boolean lostPackets, Side missing) {}

    /** Groups segments by connection, in order of first sight. A new handshake on old ports starts a new one. */
    static List<TcpConnection> group(List<Segment> segments) {
        List<TcpConnection> all = new ArrayList<>();
        Map<Set<Address>, TcpConnection> current = new HashMap<>();
        for (Segment segment : segments) {
            Set<Address> ends = Set.copyOf(List.of(segment.source(), segment.target()));
            TcpConnection known = current.get(ends);
            if (known == null || (segment.has(Segment.SYN) && !segment.has(Segment.ACK) && !known.beganWith(segment))) {
                known = new TcpConnection();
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
    Streams streams(Address client, boolean ours) {
        TcpStream up = new TcpStream(CLIENT, client, segments);
        TcpStream down = new TcpStream(SERVER, client, segments);
        Side missing = Stream.of(Side.values())
                .filter(side -> segments.stream().noneMatch(segment -> side(segment, client) == side))
                .findFirst()
                .orElse(null);
        List<Event> events = new ArrayList<>();
        long micros = segments.get(0).micros();
        if (hasHandshake()) {
            events.add(event(Event.Kind.CONNECT, CLIENT, micros, Event.NO_BYTES));
        }
        if (missing != null) {
            events.add(event(Event.Kind.GAP, missing, micros, Event.NO_BYTES));
            (missing == CLIENT ? up : down).parts.clear();
        }
        Deque<Segment> commented = new ArrayDeque<>(ours ? segments : List.of());
        while (!up.parts.isEmpty() || !down.parts.isEmpty()) {
            TcpStream next = goesFirst(up, down) ? up : down;
            TcpStream.Part part = next.parts.remove();
            if (part.kind() != Event.Kind.GAP) {
                addFaults(commented, part.segment().index(), client, events);
                micros = Math.max(micros, part.segment().micros());
            }
            events.add(event(part.kind(), next.side(), micros, part.bytes()));
        }
        addFaults(commented, Integer.MAX_VALUE, client, events);
        return new Streams(events, up.lostPackets || down.lostPackets, missing);
    }

    /** What has been acknowledged was sent before, wherever the file has it or lacks it. Otherwise the file's order holds. */
    private static boolean goesFirst(TcpStream one, TcpStream other) {
        if (one.parts.isEmpty() || other.parts.isEmpty()) {
            return other.parts.isEmpty();
        }
        boolean answered = isAnswered(one, other.parts.element());
        return answered != isAnswered(other, one.parts.element())
                ? answered
                : place(one.parts.element()) <= place(other.parts.element());
    }

    private static boolean isAnswered(TcpStream direction, TcpStream.Part by) {
        long start = direction.parts.element().start();
        return by.kind() != Event.Kind.GAP && direction.acknowledgedBy(by.segment()) > start;
    }

    private static int place(TcpStream.Part part) {
        return part.segment() == null ? Integer.MAX_VALUE : part.segment().index();
    }

    private static void addFaults(Deque<Segment> commented, int before, Address client, List<Event> events) {
        while (!commented.isEmpty() && commented.element().index() < before) {
            Segment segment = commented.remove();
            events.addAll(FaultComments.read(segment.comments(), side(segment, client), segment.micros()));
        }
    }

    private static Side side(Segment segment, Address client) {
        return segment.source().equals(client) ? CLIENT : SERVER;
    }

    private static Event event(Event.Kind kind, Side side, long micros, byte[] bytes) {
        return new Event(kind, side, micros, 1, bytes, null);
    }
}
