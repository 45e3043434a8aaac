package tictacwire.traffic.capture;

import static tictacwire.wire.Side.CLIENT;

import java.nio.ByteBuffer;
import tictacwire.wire.Side;

/** Makes up the Ethernet, IPv4 and TCP headers of one connection, between addresses reserved for documentation. */
final class FakeConnection {
    private static final int ETHERNET = 14;
    private static final int HEADER = 20;

    private final End client;
    private final End server;

    private static final class End {
        final int host;
        final short port;
        int sequence;
        int acknowledged;

        End(int number, int port, int sequence) {
            host = 0xc0000200 + number; // 192.0.2.0/24
            this.port = (short) port;
            this.sequence = sequence;
            acknowledged = sequence;
        }
    }

    /** Wireshark reads 1102 and 5222 as other protocols and calls the packets malformed, so the ports are made up too. */
    FakeConnection(int number, int usualPort) {
        client = new End(1, 51000 + number % 1000, 1000 * number);
        server = new End(2, 40000 + usualPort % 10000, 500_000 + 1000 * number);
    }

    int unacknowledged(Side from) {
        return end(from).sequence - end(from).acknowledged;
    }

    /** Leaves a hole in the sequence numbers, as a lost packet does. */
    void skip(Side from) {
        end(from).sequence++;
    }

    byte[] segment(Side from, int flags, byte[] payload) {
        End sender = end(from);
        End receiver = end(from.other());
        int tcpLength = HEADER + payload.length;
        receiver.acknowledged = receiver.sequence;
        ByteBuffer frame = ByteBuffer.allocate(ETHERNET + HEADER + tcpLength);
        // Ethernet: two made-up addresses, and the type.
        frame.putShort((short) 0x0200).putInt(receiver.host);
        frame.putShort((short) 0x0200).putInt(sender.host).putShort((short) 0x0800);
        // IPv4: version and length; do not fragment; time to live, protocol and checksum; addresses.
        frame.putShort((short) 0x4500).putShort((short) (HEADER + tcpLength));
        frame.putInt(0x4000).put((byte) 64).put((byte) Segment.TCP).putShort((short) 0);
        frame.putInt(sender.host).putInt(receiver.host);
        // TCP: ports and numbers; header length, flags, window and checksum.
        frame.putShort(sender.port).putShort(receiver.port).putInt(sender.sequence);
        frame.putInt((flags & Segment.ACK) == 0 ? 0 : receiver.sequence);
        frame.put((byte) 0x50).put((byte) flags).putShort((short) 0xffff).putInt(0);
        frame.put(payload);
        frame.putShort(ETHERNET + 10, checksum(frame.array(), ETHERNET, ETHERNET + HEADER, 0));
        short tcpChecksum = checksum(frame.array(), ETHERNET + 12, frame.capacity(), Segment.TCP + tcpLength);
        // The two addresses stand right before the TCP header, so the pseudo-header needs only the rest added.
        frame.putShort(ETHERNET + HEADER + 16, tcpChecksum);
        sender.sequence += payload.length + ((flags & (Segment.SYN | Segment.FIN)) == 0 ? 0 : 1);
        return frame.array();
    }

    private static short checksum(byte[] bytes, int start, int end, int initial) {
        long sum = initial;
        for (int i = start; i < end; i++) {
            sum += (bytes[i] & 0xffL) << ((i - start) % 2 == 0 ? 8 : 0);
        }
        while (sum > 0xffff) {
            sum = (sum & 0xffff) + (sum >> 16);
        }
        return (short) ~sum;
    }

    private End end(Side side) {
        return side == CLIENT ? client : server;
    }
}
