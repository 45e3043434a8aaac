package tictacwire.traffic.capture;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import tictacwire.net.address.Address;
import tictacwire.wire.Text;

/** A file's TCP segments, and a count of all else that it holds. */
final class PacketParser {
    private static final int UDP = 17;

    /** Hop-by-hop, routing and destination options. */
    private static final Set<Integer> IPV6_EXTENSIONS = Set.of(0, 43, 60);

    final List<Segment> segments = new ArrayList<>();
    private final Set<Integer> unreadLinks = new TreeSet<>();
    private int datagrams;
    private int encrypted;
    private int snapLength;

    PacketParser(List<CaptureFile.RawPacket> packets) {
        for (int i = 0; i < packets.size(); i++) {
            CaptureFile.RawPacket packet = packets.get(i);
            try {
                parse(i, packet);
            } catch (IndexOutOfBoundsException | UnknownHostException e) {
                noteCut(packet);
            }
        }
    }

    /** What could not be read, and what to do about it. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (snapLength > 0) {
            notes.add(
                    "Packets were cut to " + snapLength
                            + " bytes when they were captured, so their ends are missing. Capture them whole: tcpdump -s 0, or no snapshot length in Wireshark.");
        }
        if (!unreadLinks.isEmpty()) {
            List<String> names =
                    unreadLinks.stream().limit(8).map(LinkLayers::name).toList();
            notes.add("Packets of "
                    + Text.list(names, "and")
                    + " are not read. Capture on the machine's Ethernet, Wi-Fi or loopback interface.");
        }
        if (encrypted > 0) {
            notes.add(Text.count(encrypted, "Wi-Fi frame")
                    + " cannot be read for encryption. Capture without monitor mode, on a machine that plays.");
        }
        return notes;
    }

    int datagrams() {
        return datagrams;
    }

    private void noteCut(CaptureFile.RawPacket packet) {
        if (packet.wireLength() > packet.bytes().limit()) {
            snapLength = Math.max(snapLength, packet.bytes().limit());
        }
    }

    private void parse(int index, CaptureFile.RawPacket packet) throws UnknownHostException {
        ByteBuffer frame = packet.bytes().slice().order(ByteOrder.BIG_ENDIAN);
        int start = LinkLayers.ipOffset(packet.linkType(), frame, packet.bytes().order());
        if (start == LinkLayers.UNREAD) {
            unreadLinks.add(packet.linkType());
        }
        encrypted += start == LinkLayers.ENCRYPTED ? 1 : 0;
        if (start < 0) {
            return;
        }
        ByteBuffer ip = frame.slice(start, frame.limit() - start);
        int version = ip.get(0) >> 4;
        // Only a first fragment has a header; what follows it shows as a gap.
        if (version == 4 && (ip.getShort(6) & 0x1fff) == 0) {
            int length = (ip.get(0) & 15) * 4;
            transport(
                    index, packet, ip, new Header(ip.get(9), length, ip.getChar(2), host(ip, 12, 4), host(ip, 16, 4)));
        } else if (version == 6) {
            int next = ip.get(6) & 0xff;
            int at = 40;
            while (IPV6_EXTENSIONS.contains(next)) {
                next = ip.get(at) & 0xff;
                at += 8 + 8 * (ip.get(at + 1) & 0xff);
            }
            int total = ip.getChar(4) == 0 ? 0 : 40 + ip.getChar(4);
            transport(index, packet, ip, new Header(next, at, total, host(ip, 8, 16), host(ip, 24, 16)));
        }
    }

    /** @param total the IP packet's length; 0 where the network card was left to fill it in */
    private record Header(int protocol, int length, int total, String source, String target) {}

    private void transport(int index, CaptureFile.RawPacket packet, ByteBuffer ip, Header header) {
        datagrams += header.protocol() == UDP ? 1 : 0;
        if (header.protocol() != Segment.TCP) {
            return;
        }
        int at = header.length();
        int total = header.total() == 0
                ? ip.limit() + Math.max(0, packet.wireLength() - packet.bytes().limit())
                : header.total();
        int start = at + ((ip.get(at + 12) & 0xff) >> 4) * 4;
        int end = Math.min(total, ip.limit());
        byte[] payload = new byte[Math.max(0, end - start)];
        ip.get(Math.min(start, end), payload);
        if (total - start > payload.length) {
            noteCut(packet);
        }
        Address source = new Address(header.source(), ip.getChar(at));
        Address target = new Address(header.target(), ip.getChar(at + 2));
        int sequence = ip.getInt(at + 4);
        int acknowledged = ip.getInt(at + 8);
        int flags = ip.get(at + 13);
        int length = Math.max(0, total - start);
        long micros = packet.micros();
        segments.add(new Segment(
                index, micros, source, target, sequence, acknowledged, flags, payload, length, packet.comments()));
    }

    private static String host(ByteBuffer ip, int at, int length) throws UnknownHostException {
        byte[] address = new byte[length];
        ip.get(at, address);
        return InetAddress.getByAddress(address).getHostAddress();
    }
}
