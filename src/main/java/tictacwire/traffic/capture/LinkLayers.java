package tictacwire.traffic.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;

/** Finds the IP packet in a frame, by the link type's number in the tcpdump registry. */
final class LinkLayers {
    /** The frame holds something else than IP. */
    static final int NOT_IP = -1;

    static final int ENCRYPTED = -2;
    static final int UNREAD = -3;

    private static final Set<Integer> VLAN_TAGS = Set.of(0x8100, 0x88a8, 0x9100);
    private static final int PPPOE = 0x8864;
    private static final int NFLOG_PAYLOAD = 9;

    private LinkLayers() {}

    static String name(int linkType) {
        String name = switch (linkType) {
            case 6 -> "Token Ring";
            case 7 -> "ARCNET";
            case 8 -> "SLIP";
            case 10 -> "FDDI";
            case 107 -> "Frame Relay";
            case 117 -> "pflog";
            case 123 -> "ATM";
            case 140 -> "MTP2";
            case 187, 201 -> "Bluetooth";
            case 189, 220, 249 -> "USB";
            case 195, 230 -> "IEEE 802.15.4";
            case 197 -> "ERF";
            case 227 -> "CAN";
            case 251 -> "Bluetooth LE";
            case 252 -> "exported PDUs";
            case 253 -> "Netlink";
            default -> null;
        };
        return "link type " + linkType + (name == null ? "" : " (" + name + ")");
    }

    /**
     * Where the IP header starts, or one of the negative constants.
     *
     * @param host the byte order of the machine that wrote the file
     */
    static int ipOffset(int linkType, ByteBuffer frame, ByteOrder host) {
        return switch (linkType) {
            case 0, 108 -> 4; // null and loopback, as on macOS and Windows
            case Pcapng.ETHERNET -> afterEtherType(frame, 12);
            case 9, 50 -> afterPpp(frame, frame.getShort(0) == (short) 0xff03 ? 2 : 0);
            case 51 -> afterPpp(frame, 6); // PPPoE
            case 204 -> afterPpp(frame, frame.getShort(1) == (short) 0xff03 ? 3 : 1); // PPP with a direction
            case 104 -> afterEtherType(frame, 2); // Cisco HDLC
            case 12, 14, 101, 228, 229 -> 0; // raw IP
            case 105 -> afterWifi(frame, 0);
            case 119 -> afterWifi(frame, frame.get(0) == (byte) 0x80 ? frame.getInt(4) : 144); // Prism
            case 127 -> hasBadChecksum(frame) ? NOT_IP : afterWifi(frame, littleShort(frame, 2)); // radiotap
            case 163 -> afterWifi(frame, frame.getInt(4)); // AVS
            case 192 -> within(frame, littleShort(frame, 2), Integer.reverseBytes(frame.getInt(4)), host); // PPI
            case 113 -> afterEtherType(frame, 14); // Linux cooked
            case 276 -> isIp(frame.getShort(0)) ? 20 : NOT_IP; // Linux cooked, version 2
            case 239 -> afterNflog(frame.duplicate().order(host));
            // tcpdump on macOS without an interface
            case 149, 258 ->
                within(frame, Integer.reverseBytes(frame.getInt(0)), Integer.reverseBytes(frame.getInt(8)), host);
            default -> UNREAD;
        };
    }

    private static int within(ByteBuffer frame, int start, int linkType, ByteOrder host) {
        if (linkType == 149 || linkType == 258 || linkType == 192) {
            return NOT_IP;
        }
        int offset = ipOffset(linkType, frame.slice(start, frame.limit() - start), host);
        return offset < 0 ? offset : start + offset;
    }

    private static int afterEtherType(ByteBuffer frame, int start) {
        int at = start;
        while (VLAN_TAGS.contains((int) frame.getChar(at))) {
            at += 4;
        }
        if (frame.getChar(at) == PPPOE) {
            return afterPpp(frame, at + 8);
        }
        return isIp(frame.getShort(at)) ? at + 2 : NOT_IP;
    }

    /** The protocol field may be compressed to its odd last byte. */
    private static int afterPpp(ByteBuffer frame, int start) {
        int at = frame.get(start) == 0 ? start + 1 : start;
        return frame.get(at) == 0x21 || frame.get(at) == 0x57 ? at + 1 : NOT_IP;
    }

    private static int afterWifi(ByteBuffer frame, int start) {
        int control = frame.get(start) & 0xff;
        int flags = frame.get(start + 1) & 0xff;
        boolean carriesData = (control & 0x4c) == 0x08;
        if (!carriesData) {
            return NOT_IP;
        }
        boolean qos = (control & 0x80) != 0;
        int at = start + ((flags & 3) == 3 ? 30 : 24);
        boolean aggregated = qos && (frame.get(at) & 0x80) != 0;
        if (qos) {
            at += (flags & 0x80) != 0 ? 6 : 2;
        }
        at += aggregated ? 14 : 0;
        // Some drivers pad the header, and some leave the cipher's header in a frame that they have decrypted.
        for (int skip : new int[] {0, 2, 4, 8}) {
            if (at + skip + 8 <= frame.limit() && frame.getInt(at + skip) == 0xaaaa0300) {
                return afterEtherType(frame, at + skip + 6);
            }
        }
        return (flags & 0x40) != 0 ? ENCRYPTED : NOT_IP;
    }

    /** A frame that was damaged in the air never reached its receiver. */
    private static boolean hasBadChecksum(ByteBuffer radiotap) {
        int present = radiotap.get(4);
        int at = 8;
        while (radiotap.get(at - 1) < 0) {
            at += 4;
        }
        int flags = (present & 1) == 0 ? at : ((at + 7) & ~7) + 8;
        return (present & 2) != 0 && (radiotap.get(flags) & 0x40) != 0;
    }

    private static int afterNflog(ByteBuffer frame) {
        for (int at = 4; at + 4 <= frame.limit(); at += Pcapng.padded(Math.max(4, frame.getChar(at)))) {
            if (frame.getChar(at + 2) == NFLOG_PAYLOAD) {
                return at + 4;
            }
        }
        return NOT_IP;
    }

    private static int littleShort(ByteBuffer frame, int at) {
        return Character.reverseBytes(frame.getChar(at));
    }

    private static boolean isIp(short etherType) {
        return etherType == 0x0800 || etherType == (short) 0x86dd;
    }
}
