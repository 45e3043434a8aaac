package tictacwire.protocol.tlv;

import java.util.Arrays;
import tictacwire.game.Board;

/** The value part of a packet. O is the first seat. */
record Packet(long count, long state, Board board) {
    static final int START = 0;
    static final int CLIENT_MOVED = 1;
    static final int SERVER_MOVED = 2;

    long[] values() {
        long[] values = Arrays.copyOf(new long[] {0, Encoding.VALUES, count, state}, Encoding.VALUES);
        for (int cell = 1; cell <= 9; cell++) {
            values[3 + cell] = ".12".indexOf(board.cells().charAt(cell - 1));
        }
        return values;
    }

    boolean isStart() {
        return state == START && board.marks() == 0;
    }
}
