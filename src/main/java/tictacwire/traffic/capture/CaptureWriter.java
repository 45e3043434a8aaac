package tictacwire.traffic.capture;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tictacwire.traffic.decode.Decoder;
import tictacwire.traffic.decode.Entry;
import tictacwire.traffic.recording.Event;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** Writes a flow as pcapng: one packet for each read, between made-up addresses, with what it meant as its comment. */
public final class CaptureWriter {
    /** Unacknowledged bytes stay well inside the window, or Wireshark would warn that it is full. */
    private static final int MAX_SEGMENT = 16 * 1024;

    private static final int MAX_COMMENT = 3000;

    private final Flow flow;
    private final Map<Side, NavigableMap<Long, Entry.WireMessage>> messages =
            Map.of(CLIENT, new TreeMap<>(), SERVER, new TreeMap<>());
    private final Map<Side, Long> offsets = new EnumMap<>(Map.of(CLIENT, 0L, SERVER, 0L));
    private final Map<Integer, FakeConnection> connections = new HashMap<>();
    private final List<Written> packets = new ArrayList<>();

    private record Written(long micros, byte[] frame, List<String> comments) {}

    private CaptureWriter(Flow flow) {
        this.flow = flow;
    }

    public static byte[] write(Flow original) {
        // A copy, so that a running game cannot move on between decoding and writing.
        Flow flow = new Flow(original.protocol(), original.origin());
        original.events().forEach(flow::record);
        flow.seal();
        CaptureWriter writer = new CaptureWriter(flow);
        for (Entry entry : Decoder.decode(flow).entries()) {
            if (entry instanceof Entry.WireMessage wire) {
                writer.messages.get(wire.from()).put(wire.offset(), wire);
            }
        }
        flow.events().forEach(writer::add);
        return writer.toFile(original.isTrimmed());
    }

    private void add(Event event) {
        Side from = event.from();
        switch (event.kind()) {
            case CONNECT -> {
                addControl(event, CLIENT, Segment.SYN, "The client asks to connect.");
                addControl(event, SERVER, Segment.SYN | Segment.ACK, "The server accepts.");
                addControl(event, CLIENT, Segment.ACK, "The connection is open.");
            }
            case DATA -> addData(connection(event), event);
            case CLOSE -> addControl(event, from, Segment.FIN | Segment.ACK, "The " + from + " closes its side.");
            case RESET -> addControl(event, from, Segment.RST | Segment.ACK, "The " + from + " resets the connection.");
            case FAULT, DELIVERY -> {
                if (!packets.isEmpty()) {
                    packets.get(packets.size() - 1).comments().addAll(FaultComments.write(event));
                }
            }
            case GAP -> connection(event).skip(from);
        }
    }

    private FakeConnection connection(Event event) {
        int port = flow.protocol().facts().defaultPort();
        return connections.computeIfAbsent(event.connection(), number -> new FakeConnection(number, port));
    }

    /** Adds a packet without data. */
    private void addControl(Event event, Side from, int flags, String comment) {
        add(event.micros(), connection(event).segment(from, flags, Event.NO_BYTES), comment);
    }

    private void addData(FakeConnection tcp, Event event) {
        Side from = event.from();
        byte[] bytes = event.bytes();
        for (int start = 0; start < bytes.length; start += MAX_SEGMENT) {
            byte[] part = Arrays.copyOfRange(bytes, start, Math.min(bytes.length, start + MAX_SEGMENT));
            long offset = offsets.put(from, offsets.get(from) + part.length);
            String comment = summary(from, offset, offset + part.length);
            add(event.micros(), tcp.segment(from, Segment.PSH | Segment.ACK, part), comment);
            if (tcp.unacknowledged(from) >= MAX_SEGMENT) {
                addControl(event, from.other(), Segment.ACK, "Acknowledges the bytes so far.");
            }
        }
    }

    private String summary(Side from, long start, long end) {
        NavigableMap<Long, Entry.WireMessage> sent = messages.get(from);
        return sent.subMap(Objects.requireNonNullElse(sent.floorKey(start), start), end).values().stream()
                .filter(wire -> wire.offset() + wire.length() > start)
                .map(wire -> (wire.offset() < start || wire.offset() + wire.length() > end ? "Part of: " : "")
                        + wire.summary()
                        + wire.problems().stream()
                                .map(problem -> " Problem: " + problem.text())
                                .collect(Collectors.joining()))
                .collect(Collectors.joining(" "));
    }

    private void add(long micros, byte[] frame, String comment) {
        packets.add(new Written(micros, frame, new ArrayList<>(List.of(comment))));
    }

    private byte[] toFile(boolean trimmed) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        String mark = Pcapng.EXPORT_MARK + flow.protocol().id();
        List<String> comments = trimmed ? List.of(mark, "The start of this flow was trimmed.") : List.of(mark);
        ByteBuffer section = buffer(16).putInt(Pcapng.BYTE_ORDER);
        section.putShort((short) 1).putShort((short) 0).putLong(-1);
        file.writeBytes(block(Pcapng.SECTION, section, comments));
        ByteBuffer link = buffer(8).putShort((short) Pcapng.ETHERNET);
        file.writeBytes(block(Pcapng.INTERFACE, link, List.of()));
        for (Written packet : packets) {
            int length = packet.frame().length;
            ByteBuffer body = buffer(20 + Pcapng.padded(length)).putInt(0);
            body.putInt((int) (packet.micros() >> 32)).putInt((int) packet.micros());
            body.putInt(length).putInt(length).put(packet.frame());
            file.writeBytes(block(Pcapng.PACKET, body, packet.comments()));
        }
        return file.toByteArray();
    }

    private static byte[] block(int type, ByteBuffer body, List<String> comments) {
        ByteArrayOutputStream options = new ByteArrayOutputStream();
        for (String comment : comments) {
            byte[] text = Text.bytes(Text.clip(Text.printable(comment), MAX_COMMENT));
            options.writeBytes(buffer(4 + Pcapng.padded(text.length))
                    .putShort((short) Pcapng.COMMENT)
                    .putShort((short) text.length)
                    .put(text)
                    .array());
        }
        int endOfOptions = 0;
        int length = 16 + body.capacity() + options.size();
        return buffer(length)
                .putInt(type)
                .putInt(length)
                .put(body.clear())
                .put(options.toByteArray())
                .putInt(endOfOptions)
                .putInt(length)
                .array();
    }

    private static ByteBuffer buffer(int length) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    }
}
