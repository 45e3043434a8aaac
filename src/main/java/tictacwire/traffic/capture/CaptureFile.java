package tictacwire.traffic.capture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** The packets in a pcap or pcapng file. A file that stops short gives what it has. */
final class CaptureFile {
    private static final int PCAP_MICROS = 0xa1b2c3d4;
    private static final int PCAP_NANOS = 0xa1b23c4d;
    private static final String NO_CAPTURE =
            "This file is no capture: it is neither pcapng nor pcap. In Wireshark, use File > Save As.";

    final List<RawPacket> packets = new ArrayList<>();
    final List<String> comments = new ArrayList<>();
    boolean cutOff;

    private final int maxPackets;
    private final List<Link> links = new ArrayList<>();

    /** @param wireLength its length before any snapshot length cut it */
    record RawPacket(long micros, int linkType, ByteBuffer bytes, int wireLength, List<String> comments) {}

    private record Link(int type, double ticksPerMicro, long offsetSeconds) {}

    CaptureFile(byte[] bytes, int maxPackets) throws BadCapture {
        this.maxPackets = maxPackets;
        ByteBuffer file = ByteBuffer.wrap(bytes);
        int magic = bytes.length < 4 ? 0 : file.getInt(0);
        if (Integer.reverseBytes(magic) == PCAP_MICROS || Integer.reverseBytes(magic) == PCAP_NANOS) {
            magic = file.order(ByteOrder.LITTLE_ENDIAN).getInt(0);
        }
        try {
            switch (magic) {
                case Pcapng.SECTION -> readBlocks(file);
                case PCAP_MICROS, PCAP_NANOS -> readRecords(file, magic == PCAP_NANOS ? 1000 : 1);
                default -> throw new BadCapture(bytes.length == 0 ? "The file is empty." : NO_CAPTURE);
            }
        } catch (IndexOutOfBoundsException | BufferUnderflowException e) {
            cutOff = true;
        }
    }

    boolean isFull() {
        return packets.size() >= maxPackets;
    }

    private void readRecords(ByteBuffer file, int ticksPerMicro) {
        int linkType = file.getInt(20) & 0xffff;
        take(file, 24);
        while (file.hasRemaining() && !isFull()) {
            ByteBuffer header = take(file, 16);
            long micros = Integer.toUnsignedLong(header.getInt(0)) * 1_000_000
                    + Integer.toUnsignedLong(header.getInt(4)) / ticksPerMicro;
            ByteBuffer bytes = take(file, header.getInt(8));
            packets.add(new RawPacket(micros, linkType, bytes, cutOff ? bytes.limit() : header.getInt(12), List.of()));
        }
    }

    private void readBlocks(ByteBuffer file) {
        while (file.hasRemaining() && !cutOff && !isFull()) {
            int start = file.position();
            if (file.getInt(start) == Pcapng.SECTION) {
                boolean bigEndian = file.order(ByteOrder.BIG_ENDIAN).getInt(start + 8) == Pcapng.BYTE_ORDER;
                file.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
                links.clear();
            }
            int type = file.getInt();
            ByteBuffer body = take(file, file.getInt() - 12);
            take(file, 4);
            switch (type) {
                case Pcapng.SECTION -> comments.addAll(comments(body, 16));
                case Pcapng.INTERFACE ->
                    links.add(new Link(body.getShort(0) & 0xffff, ticksPerMicro(body), offsetSeconds(body)));
                case Pcapng.PACKET -> readPacket(body, links.get(body.getInt(0)));
                case Pcapng.OLD_PACKET -> readPacket(body, links.get(body.getShort(0)));
                case Pcapng.SIMPLE_PACKET -> {
                    ByteBuffer bytes = body.slice(4, body.limit() - 4).order(body.order());
                    packets.add(new RawPacket(0, links.get(0).type(), bytes, body.getInt(0), List.of()));
                }
                default -> {
                    /* Statistics, names and the like say nothing about a game. */
                }
            }
        }
    }

    private void readPacket(ByteBuffer body, Link link) {
        long ticks = (long) body.getInt(4) << 32 | Integer.toUnsignedLong(body.getInt(8));
        int length = body.getInt(12);
        take(body, 20);
        ByteBuffer bytes = take(body, length);
        long micros = (long) (ticks / link.ticksPerMicro()) + link.offsetSeconds() * 1_000_000;
        int wireLength = cutOff ? bytes.limit() : body.getInt(16);
        packets.add(
                new RawPacket(micros, link.type(), bytes, wireLength, comments(body, Pcapng.padded(body.position()))));
    }

    private static long offsetSeconds(ByteBuffer body) {
        List<ByteBuffer> offsets = options(body, 8, Pcapng.TIME_OFFSET);
        return offsets.isEmpty() ? 0 : offsets.get(0).order(body.order()).getLong(0);
    }

    private static double ticksPerMicro(ByteBuffer body) {
        List<ByteBuffer> given = options(body, 8, Pcapng.TIME_RESOLUTION);
        int resolution = given.isEmpty() ? 6 : given.get(0).get(0) & 0xff;
        return Math.pow(resolution < 0x80 ? 10 : 2, resolution & 0x7f) / 1e6;
    }

    private static List<String> comments(ByteBuffer body, int start) {
        return options(body, start, Pcapng.COMMENT).stream()
                .map(value -> UTF_8.decode(value).toString())
                .toList();
    }

    private static List<ByteBuffer> options(ByteBuffer body, int start, int code) {
        List<ByteBuffer> values = new ArrayList<>(0);
        for (int at = start; at + 4 <= body.limit(); ) {
            int length = Math.min(body.getShort(at + 2) & 0xffff, body.limit() - at - 4);
            if (body.getShort(at) == code) {
                values.add(body.slice(at + 4, length));
            }
            at += 4 + Pcapng.padded(length);
        }
        return values;
    }

    /** The next bytes, or as many as there are. */
    private ByteBuffer take(ByteBuffer source, int length) {
        cutOff |= length > source.remaining();
        ByteBuffer taken = source.slice(source.position(), Math.min(length, source.remaining()))
                .order(source.order());
        source.position(source.position() + taken.limit());
        return taken;
    }
}
