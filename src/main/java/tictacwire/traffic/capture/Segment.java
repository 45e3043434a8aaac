package tictacwire.traffic.capture;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Set;
import tictacwire.net.Address;

/**
 * A TCP segment, with its link and IP headers peeled off.
 *
 * @param index its place in the file
 */
record Segment(
        int index,
        long micros,
        Address source,
        Address target,
        int sequence,
        int flags,
        byte[] payload,
        List<String> comments) {
    static final int FIN = 1;
    static final int SYN = 2;
    static final int RST = 4;
    static final int PSH = 8;
    static final int ACK = 16;
    static final int TCP = 6;

    private static final Set<Integer> VLAN_TAGS = Set.of(0x8100, 0x88a8);
    /** Hop-by-hop, routing and destination options. */
    private static final Set<Integer> IPV6_EXTENSIONS = Set.of(0, 43, 60);

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /** Null for a packet that is not TCP, or is too short to tell. */
    static Segment parse(int index, CaptureFile.RawPacket packet) {
        try {
            ByteBuffer frame = packet.bytes().slice().order(ByteOrder.BIG_ENDIAN);
            int start = ipOffset(packet.linkType(), frame);
            if (start < 0) {
                return null;
            }
            ByteBuffer ip = frame.slice(start, frame.limit() - start);
            return switch (ip.get(0) >> 4) {
                case 4 -> fromIpv4(index, packet, ip);
                case 6 -> fromIpv6(index, packet, ip);
                default -> null;
            };
        } catch (IndexOutOfBoundsException | UnknownHostException e) {
            return null;
        }
    }

    /** Where the IP header starts, by the link type's number in the tcpdump registry; or -1. */
    private static int ipOffset(int linkType, ByteBuffer frame) {
        return switch (linkType) {
            case 0, 108 -> 4; // null and loopback, as on macOS and Windows
            case Pcapng.ETHERNET -> afterEtherType(frame, 12);
            case 12, 14, 101, 228, 229 -> 0; // raw IP
            case 113 -> afterEtherType(frame, 14); // Linux cooked
            case 276 -> isIp(frame.getShort(0)) ? 20 : -1; // Linux cooked, version 2
            case 149, 258 -> afterPacketTap(frame); // tcpdump on macOS without an interface
            default -> -1;
        };
    }

    private static int afterEtherType(ByteBuffer frame, int start) {
        int at = start;
        while (VLAN_TAGS.contains(frame.getShort(at) & 0xffff)) {
            at += 4;
        }
        return isIp(frame.getShort(at)) ? at + 2 : -1;
    }

    private static int afterPacketTap(ByteBuffer frame) {
        int length = Integer.reverseBytes(frame.getInt(0));
        int inner = Integer.reverseBytes(frame.getInt(8));
        int offset = inner == 149 || inner == 258 ? -1 : ipOffset(inner, frame.slice(length, frame.limit() - length));
        return offset < 0 ? -1 : length + offset;
    }

    private static boolean isIp(short etherType) {
        return etherType == 0x0800 || etherType == (short) 0x86dd;
    }

    private static Segment fromIpv4(int index, CaptureFile.RawPacket packet, ByteBuffer ip)
            throws UnknownHostException {
        boolean laterFragment = (ip.getShort(6) & 0x1fff) != 0;
        return ip.get(9) != TCP || laterFragment
                ? null
                : fromTcp(
                        index,
                        packet,
                        ip,
                        (ip.get(0) & 15) * 4,
                        ip.getShort(2) & 0xffff,
                        host(ip, 12, 4),
                        host(ip, 16, 4));
    }

    private static Segment fromIpv6(int index, CaptureFile.RawPacket packet, ByteBuffer ip)
            throws UnknownHostException {
        int next = ip.get(6) & 0xff;
        int at = 40;
        while (IPV6_EXTENSIONS.contains(next)) {
            next = ip.get(at) & 0xff;
            at += 8 + 8 * (ip.get(at + 1) & 0xff);
        }
        int length = ip.getShort(4) & 0xffff;
        return next != TCP
                ? null
                : fromTcp(index, packet, ip, at, length == 0 ? 0 : 40 + length, host(ip, 8, 16), host(ip, 24, 16));
    }

    /** @param total the IP packet's length; 0 where the network card was left to fill it in */
    private static Segment fromTcp(
            int index, CaptureFile.RawPacket packet, ByteBuffer ip, int at, int total, String source, String target) {
        int end = total == 0 ? ip.limit() : Math.min(total, ip.limit());
        int start = Math.min(end, at + ((ip.get(at + 12) & 0xff) >> 4) * 4);
        byte[] payload = new byte[end - start];
        ip.get(start, payload);
        return new Segment(
                index,
                packet.micros(),
                new Address(source, ip.getShort(at) & 0xffff),
                new Address(target, ip.getShort(at + 2) & 0xffff),
                ip.getInt(at + 4),
                ip.get(at + 13),
                payload,
                packet.comments());
    }

    private static String host(ByteBuffer ip, int at, int length) throws UnknownHostException {
        byte[] address = new byte[length];
        ip.get(at, address);
        return InetAddress.getByAddress(address).getHostAddress();
    }
}
