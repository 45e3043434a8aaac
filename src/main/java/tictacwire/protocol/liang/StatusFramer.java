package tictacwire.protocol.liang;

import tictacwire.wire.Framer;

/** Cuts the server's stream. Whether a move follows a status depends on which player is listening. */
final class StatusFramer extends Framer {
    private static final int WITH_MOVE = 3 * Integer.BYTES;

    private int player;
    private boolean started;

    StatusFramer() {
        super(WITH_MOVE);
    }

    @Override
    protected int measure(int available, Pause pause) {
        if (available < Integer.BYTES) {
            return 0;
        }
        int status = at(0) + at(1) + at(2) == 0 ? at(3) : 0;
        // A draw always ends on player 1's move.
        int lastMover = status == Ints.DRAW ? 1 : status;
        int length =
                started && status >= 1 && status <= Ints.CONTINUE && lastMover != player ? WITH_MOVE : Integer.BYTES;
        return available >= length ? length : 0;
    }

    @Override
    protected void taken(byte[] frame) {
        if (player == 0 && frame.length == Integer.BYTES) {
            player = Ints.decode(frame, 0);
            started = player == 2;
        } else {
            started = true;
        }
    }
}
