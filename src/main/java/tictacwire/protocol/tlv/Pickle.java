package tictacwire.protocol.tlv;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Python's pickle of a list of small integers, and nothing else of that format: no object is ever built from it. */
final class Pickle {
    static final int PROTOCOL = 0x80;
    static final int INVALID = -1;

    private Pickle() {}

    interface Visitor {
        void integer(int offset, int length, long value);
    }

    /** The length of the pickle at the start: 0 if more must come, or {@link #INVALID}. */
    static int scan(IntUnaryOperator at, int available, Visitor visitor) {
        for (int position = 0; position < available; ) {
            int operation = at.applyAsInt(position++);
            int operand = switch (operation) {
                case ']', '(', 'e', '.', 0x94 -> 0;
                case PROTOCOL, 'q', 'K' -> 1;
                case 'M' -> 2;
                case 'J' -> 4;
                case 0x95 -> 8;
                default -> INVALID;
            };
            if (operand == INVALID) {
                return INVALID;
            }
            if (operation == '.') {
                return position;
            }
            if ("KMJ".indexOf(operation) >= 0 && position + operand <= available) {
                long value = 0;
                for (int i = operand - 1; i >= 0; i--) {
                    value = value << Byte.SIZE | at.applyAsInt(position + i);
                }
                visitor.integer(position, operand, value);
            }
            position += operand;
        }
        return 0;
    }

    static byte[] encode(long[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(6 + 5 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(new byte[] {(byte) PROTOCOL, 2, ']', '('});
        for (long value : values) {
            if (value < 256) {
                bytes.put((byte) 'K').put((byte) value);
            } else {
                bytes.put((byte) 'J').putInt((int) value);
            }
        }
        return Arrays.copyOf(bytes.put((byte) 'e').put((byte) '.').array(), bytes.position());
    }
}
