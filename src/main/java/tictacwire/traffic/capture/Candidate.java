package tictacwire.traffic.capture;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tictacwire.machine.Protocol;
import tictacwire.net.address.Address;
import tictacwire.referee.ForeignProtocol;
import tictacwire.traffic.recording.Event;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** A captured connection, read as the protocol that fits it best. */
record Candidate(ProtocolMatch match, TcpConnection.Streams streams, boolean hasHandshake) {
    /** @param ours whether the file is an export of ours */
    static Candidate of(TcpConnection tcp, List<Protocol> protocols, boolean ours) {
        Candidate best = null;
        for (Address client : tcp.possibleClients()) {
            TcpConnection.Streams streams = tcp.streams(client, ours);
            for (Protocol protocol : protocols) {
                ProtocolMatch match = ProtocolMatch.of(protocol, client, streams.events());
                if (best == null || match.score() > best.match().score()) {
                    best = new Candidate(match, streams, tcp.hasHandshake());
                }
            }
        }
        return best;
    }

    boolean isGame() {
        return match.score() > 0;
    }

    List<Event> events() {
        return streams.events();
    }

    boolean hasData() {
        return data().findAny().isPresent();
    }

    private Stream<Event> data() {
        return events().stream().filter(event -> event.kind() == Event.Kind.DATA);
    }

    boolean beginsLate() {
        return !hasHandshake && !match.beginsWell() && streams.missing() == null && !events().isEmpty();
    }

    /** What the capture lacks of this connection, and how to take a better one. */
    Stream<String> notes() {
        return Stream.of(
                        streams.missing() == null
                                ? ""
                                : "One direction is missing: the capture has no packet from the "
                                        + streams.missing()
                                        + ". Filter by port and not by source or destination (tcp port N), or capture on a machine that plays.",
                        streams.lostPackets()
                                ? "Some packets are missing from the capture, so nobody is blamed from there on. Capture on a machine that plays, with a filter (tcp port N) and a larger buffer (tcpdump -B 8192)."
                                : "",
                        beginsLate()
                                ? "The capture begins in the middle of a game, so nobody is blamed. Start it before the client connects."
                                : "")
                .filter(note -> !note.isEmpty());
    }

    /** What a connection that is no game seems to be. */
    String kind() {
        return Stream.of(Side.values())
                .flatMap(side -> data().filter(event -> event.from() == side).limit(1))
                .map(first -> ForeignProtocol.recognise(first.bytes(), ""))
                .filter(Objects::nonNull)
                .map(foreign -> foreign.name().replaceFirst("^the (.*) protocol$", "$1 without a game"))
                .findFirst()
                .orElse(hasData() ? "unknown" : "no data");
    }

    /** An export is one flow, however many connections it has. */
    void addTo(List<Flow> flows, String name, boolean oneFlow) {
        Protocol protocol = match.protocol();
        Flow flow = flows.stream()
                .filter(earlier -> oneFlow || continues(earlier))
                .reduce((older, newer) -> newer)
                .orElse(null);
        if (flow == null) {
            flow = new Flow(protocol, new Flow.Origin(Flow.Source.CAPTURE, name, match.client(), null, false));
            flows.add(flow);
        }
        int connection =
                1 + flow.events().stream().mapToInt(Event::connection).max().orElse(0);
        List<Event> events = events();
        if (beginsLate()) {
            flow.record(new Event(Event.Kind.GAP, CLIENT, events.get(0).micros(), connection, Event.NO_BYTES, null));
        }
        Map<Side, UnaryOperator<byte[]>> maskers = Map.of(CLIENT, protocol.masker(), SERVER, protocol.masker());
        for (Event event : events) {
            // A changed message is no part of the stream that the masker follows.
            UnaryOperator<byte[]> masker =
                    event.kind() == Event.Kind.DATA ? maskers.get(event.from()) : protocol.masker();
            flow.record(event.copy(event.micros(), connection, masker.apply(event.bytes())));
        }
        flow.seal();
    }

    private boolean continues(Flow earlier) {
        Protocol protocol = match.protocol();
        if (!protocol.reconnects()
                || earlier.protocol() != protocol
                || !earlier.origin().peer().host().equals(match.client().host())) {
            return false;
        }
        Stream<Event> first = data().takeWhile(event -> event.from() == CLIENT);
        return protocol.continues(
                earlier.lastFromServer(), Text.join(first.map(Event::bytes).toList()));
    }
}
