package tictacwire.protocol.liang;

import java.nio.ByteBuffer;
import tictacwire.game.Board;
import tictacwire.game.Result;
import tictacwire.game.Seat;

/** The protocol's values and their encoding. */
final class Ints {
    static final int DRAW = 3;
    static final int CONTINUE = 4;

    private Ints() {}

    static int number(Seat seat) {
        return seat == Seat.FIRST ? 1 : 2;
    }

    static int status(Board board) {
        Result result = board.result(Seat.FIRST);
        return result == null ? CONTINUE : result == Result.DRAW ? DRAW : result == Result.WIN ? 1 : 2;
    }

    static byte[] encode(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Integer.BYTES);
        bytes.asIntBuffer().put(values);
        return bytes.array();
    }

    static int decode(byte[] bytes, int index) {
        return ByteBuffer.wrap(bytes).getInt(index * Integer.BYTES);
    }
}
