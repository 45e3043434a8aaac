package tictacwire.traffic.capture;

import java.util.List;
import tictacwire.net.address.Address;

/**
 * A TCP segment, with its link and IP headers removed.
 *
 * @param index its place in the file
 * @param payload as far as it was captured
 * @param length the payload's on the wire
 */
record Segment(
        int index,
        long micros,
        Address source,
        Address target,
        int sequence,
        int acknowledged,
        int flags,
        byte[] payload,
        int length,
        List<String> comments) {
    static final int FIN = 1;
    static final int SYN = 2;
    static final int RST = 4;
    static final int PSH = 8;
    static final int ACK = 16;
    static final int TCP = 6;

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /** Tools that make up packets set the flag and leave the number at 0. */
    boolean acknowledges() {
        return has(ACK) && acknowledged != 0;
    }
}
