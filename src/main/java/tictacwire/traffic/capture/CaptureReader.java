package tictacwire.traffic.capture;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import tictacwire.machine.Protocol;
import tictacwire.net.Address;
import tictacwire.protocol.Protocols;
import tictacwire.traffic.recording.Event;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Side;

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
    public static Games read(InputStream in, String name, Protocol forced, int megabytes)
            throws IOException, BadCapture {
        CaptureFile file = new CaptureFile(unpack(in, megabytes), megabytes * PACKETS_PER_MEGABYTE);
        Protocol exported = file.comments.stream()
                .flatMap(comment ->
                        Protocols.ALL.stream().filter(protocol -> comment.equals(Pcapng.EXPORT_MARK + protocol.id())))
                .findFirst()
                .orElse(null);
        List<Conversation> conversations = Conversation.group(IntStream.range(0, file.packets.size())
                .mapToObj(i -> Segment.parse(i, file.packets.get(i)))
                .filter(Objects::nonNull)
                .toList());
        Protocol known = forced != null ? forced : exported;
        List<Recognised> candidates = conversations.stream()
                .map(conversation -> recognise(conversation, known, exported != null))
                .toList();
        // An override is meant for the game's connections, unless it is needed to find them at all.
        boolean takeAll =
                exported != null || (forced != null && candidates.stream().noneMatch(Recognised::isGame));
        List<Flow> flows = new ArrayList<>();
        List<String> notes = new ArrayList<>(
                file.cutOff ? List.of("The file is cut off or damaged; it was read as far as it goes.") : List.of());
        if (file.isFull()) {
            notes.add("Only the first " + file.packets.size() + " packets were read; --max-upload raises that.");
        }
        for (Recognised game : candidates) {
            if (flows.size() == MAX_FLOWS) {
                notes.add("Only the first " + MAX_FLOWS + " games are shown.");
                break;
            }
            if (game.isGame()
                    || (takeAll
                            && (exported != null
                                    || game.events().stream().anyMatch(event -> event.kind() == Event.Kind.DATA)))) {
                game.addTo(flows, name, exported != null);
            }
        }
        if (flows.isEmpty()) {
            throw new BadCapture("This capture holds no game: " + file.packets.size() + " packets, "
                    + conversations.size() + " TCP connections, none in a protocol that we know. "
                    + (conversations.isEmpty()
                            ? "For a game on one machine, capture on the loopback interface."
                            : "Name the protocol to read them anyway.")
                    + notes.stream().map(note -> " " + note).collect(Collectors.joining()));
        }
        return new Games(flows, notes);
    }

    private static byte[] unpack(InputStream in, int megabytes) throws IOException, BadCapture {
        int limit = megabytes << 20;
        byte[] bytes = in.readNBytes(limit + 1);
        if (bytes.length > 2 && bytes.length <= limit && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b) {
            ByteArrayOutputStream plain = new ByteArrayOutputStream();
            try (InputStream zipped = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
                byte[] block = new byte[4096];
                for (int count; plain.size() <= limit && (count = zipped.read(block)) > 0; ) {
                    plain.write(block, 0, count);
                }
            } catch (EOFException | ZipException e) {
                if (plain.size() == 0) {
                    throw new BadCapture("The file is compressed with gzip, but damaged.");
                }
            }
            bytes = plain.toByteArray();
        }
        if (bytes.length > limit) {
            throw new BadCapture(
                    "The capture is over " + megabytes + " MB. Save only the game's packets, or raise --max-upload.");
        }
        return bytes;
    }

    private static Recognised recognise(Conversation conversation, Protocol known, boolean ours) {
        Recognised best = null;
        for (Address client : conversation.possibleClients()) {
            List<Event> events = conversation.events(client, ours);
            for (Protocol protocol : known == null ? Protocols.ALL : List.of(known)) {
                Recognition recognition = Recognition.of(protocol, client, events);
                if (best == null || recognition.score() > best.recognition().score()) {
                    best = new Recognised(recognition, events, conversation.hasHandshake());
                }
            }
        }
        return best;
    }

    private record Recognised(Recognition recognition, List<Event> events, boolean hasHandshake) {
        boolean isGame() {
            return recognition.score() >= Recognition.ENOUGH;
        }

        /** An export is one flow, however many connections it has. */
        void addTo(List<Flow> flows, String name, boolean oneFlow) {
            Protocol protocol = recognition.protocol();
            Flow flow = flows.stream()
                    .filter(earlier -> oneFlow || continues(earlier))
                    .reduce((older, newer) -> newer)
                    .orElse(null);
            if (flow == null) {
                flow = new Flow(
                        protocol, new Flow.Origin(Flow.Source.CAPTURE, name, recognition.client(), null, false));
                flows.add(flow);
            }
            int connection =
                    1 + flow.events().stream().mapToInt(Event::connection).max().orElse(0);
            if (!hasHandshake && !recognition.beginsWell() && !events.isEmpty()) {
                flow.record(
                        new Event(Event.Kind.GAP, CLIENT, events.get(0).micros(), connection, Event.NO_BYTES, null));
            }
            Map<Side, UnaryOperator<byte[]>> maskers = Map.of(CLIENT, protocol.masker(), SERVER, protocol.masker());
            for (Event event : events) {
                flow.record(new Event(
                        event.kind(),
                        event.from(),
                        event.micros(),
                        connection,
                        maskers.get(event.from()).apply(event.bytes()),
                        event.fault()));
            }
            flow.seal();
        }

        private boolean continues(Flow earlier) {
            Protocol protocol = recognition.protocol();
            if (!protocol.reconnects()
                    || earlier.protocol() != protocol
                    || !earlier.origin()
                            .peer()
                            .host()
                            .equals(recognition.client().host())) {
                return false;
            }
            ByteArrayOutputStream first = new ByteArrayOutputStream();
            events.stream()
                    .filter(event -> event.kind() == Event.Kind.DATA)
                    .takeWhile(event -> event.from() == CLIENT)
                    .forEach(event -> first.writeBytes(event.bytes()));
            return protocol.continues(earlier.lastFromServer(), first.toByteArray());
        }
    }
}
