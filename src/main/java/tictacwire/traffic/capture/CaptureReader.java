package tictacwire.traffic.capture;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tictacwire.machine.Protocol;
import tictacwire.net.Address;
import tictacwire.protocol.Catalog;
import tictacwire.referee.Stranger;
import tictacwire.traffic.recording.Event;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** Finds the games in a capture file. */
public final class CaptureReader {
    /** A game is a few kilobytes; this leaves room for much other traffic. */
    public static final int DEFAULT_MEGABYTES = 32;

    /** More than this in one file is a load test, and would push every other flow out. */
    private static final int MAX_FLOWS = 200;

    /** A tiny packet takes ten times its size in memory. */
    private static final int PACKETS_PER_MEGABYTE = 4000;

    private CaptureReader() {}

    /** @param notes what the user should know, such as that the file was cut off */
    public record Games(List<Flow> flows, List<String> notes) {}

    /** @param forced the protocol to read every connection as, or null to recognise each */
    public static Games read(InputStream in, String name, Protocol forced, Catalog catalog, int megabytes)
            throws IOException, BadCapture {
        CaptureFile file = new CaptureFile(Decompressor.read(in, megabytes), megabytes * PACKETS_PER_MEGABYTE);
        String exportedAs = file.comments.stream()
                .filter(comment -> comment.startsWith(Pcapng.EXPORT_MARK))
                .findFirst()
                .map(comment -> comment.substring(Pcapng.EXPORT_MARK.length()))
                .orElse(null);
        Protocol exported = exportedAs == null
                ? null
                : catalog.all().stream()
                        .filter(protocol -> protocol.id().equals(exportedAs))
                        .findFirst()
                        .orElse(Catalog.RAW);
        PacketParser parser = new PacketParser(file.packets);
        List<TcpConnection> connectionsSeen = TcpConnection.group(parser.segments);
        Protocol known = forced != null ? forced : exported;
        List<Candidate> candidates = connectionsSeen.stream()
                .map(tcp -> recognise(tcp, known == null ? catalog.games() : List.of(known), exported != null))
                .toList();
        // An override is meant for the game's connections, unless it is needed to find them at all.
        boolean takeAll =
                exported != null || (forced != null && candidates.stream().noneMatch(Candidate::isGame));
        List<Flow> flows = new ArrayList<>();
        List<String> notes = new ArrayList<>(
                file.cutOff ? List.of("The file is cut off or damaged; it was read as far as it goes.") : List.of());
        if (file.isFull()) {
            notes.add("Only the first " + file.packets.size() + " packets were read; --max-upload raises that.");
        }
        notes.addAll(parser.notes());
        if (forced == null && exported != null && !exported.id().equals(exportedAs)) {
            notes.add("This was saved as the protocol " + Text.printable(Text.clip(exportedAs, 40))
                    + ", which is not loaded, so it is shown raw. Give its description with --protocol-file.");
        }
        for (Candidate game : candidates) {
            if (flows.size() == MAX_FLOWS) {
                notes.add("Only the first " + MAX_FLOWS + " games are shown.");
                break;
            }
            if (game.isGame()
                    || (takeAll
                            && (exported != null
                                    || game.events().stream().anyMatch(event -> event.kind() == Event.Kind.DATA)))) {
                game.addTo(flows, name, exported != null);
                game.notes().filter(note -> !notes.contains(note)).forEach(notes::add);
            }
        }
        if (flows.isEmpty()) {
            throw new BadCapture("This capture holds no game: " + Text.count(file.packets.size(), "packet") + ", "
                    + Text.count(connectionsSeen.size(), "TCP connection") + "."
                    + whatWasSeen(candidates, parser.datagrams()) + Text.after(" ", String.join(" ", notes)));
        }
        return new Games(flows, notes);
    }

    private static String whatWasSeen(List<Candidate> connections, int datagrams) {
        List<String> kinds = new ArrayList<>();
        connections.stream()
                .collect(Collectors.groupingBy(Candidate::kind, TreeMap::new, Collectors.counting()))
                .forEach((kind, count) -> kinds.add(kind + " (" + count + ")"));
        String udp = datagrams == 0
                ? ""
                : " It has " + Text.count(datagrams, "UDP packet")
                        + "; some versions of these assignments use UDP, which is not read.";
        return kinds.isEmpty()
                ? udp + " For a game on one machine, capture on the loopback interface."
                : " Seen: " + String.join(", ", kinds) + "." + udp
                        + " Name the protocol, or raw, to read the connections anyway.";
    }

    private static Candidate recognise(TcpConnection tcp, List<Protocol> protocols, boolean ours) {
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

    private record Candidate(ProtocolMatch match, TcpConnection.Streams streams, boolean hasHandshake) {
        boolean isGame() {
            return match.score() > 0;
        }

        List<Event> events() {
            return streams.events();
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
            List<byte[]> first = Stream.of(Side.values())
                    .flatMap(side -> events().stream()
                            .filter(event -> event.kind() == Event.Kind.DATA && event.from() == side)
                            .limit(1))
                    .map(Event::bytes)
                    .toList();
            return first.stream()
                    .map(bytes -> Stranger.recognise(bytes, ""))
                    .filter(Objects::nonNull)
                    .map(stranger -> stranger.name().replaceFirst("^the (.*) protocol$", "$1 without a game"))
                    .findFirst()
                    .orElse(first.isEmpty() ? "no data" : "unknown");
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
                flow.record(
                        new Event(Event.Kind.GAP, CLIENT, events.get(0).micros(), connection, Event.NO_BYTES, null));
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
            ByteArrayOutputStream first = new ByteArrayOutputStream();
            events().stream()
                    .filter(event -> event.kind() == Event.Kind.DATA)
                    .takeWhile(event -> event.from() == CLIENT)
                    .forEach(event -> first.writeBytes(event.bytes()));
            return protocol.continues(earlier.lastFromServer(), first.toByteArray());
        }
    }
}
