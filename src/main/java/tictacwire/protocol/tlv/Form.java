package tictacwire.protocol.tlv;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.Stream;
import tictacwire.wire.Text;

/** The ways in which programs write thirteen integers; the specification names none. */
enum Form {
    COMMAS("csv", "Commas"),
    LIST("list", "Python list"),
    BIG_ENDIAN("int32be", "int32, big-endian"),
    LITTLE_ENDIAN("int32le", "int32, little-endian");

    static final int VALUES = 13;
    static final int BINARY_LENGTH = VALUES * Integer.BYTES;

    final String id;
    final String label;

    Form(String id, String label) {
        this.id = id;
        this.label = label;
    }

    static Form withId(String id) {
        return Stream.of(values())
                .filter(form -> form.id.equals(id))
                .findFirst()
                .orElseThrow();
    }

    /** No text starts with these bytes, and the first byte of a small int32 is one of them. */
    static boolean startsBinary(int firstByte) {
        return firstByte >= 0 && firstByte < '\t';
    }

    boolean isBinary() {
        return this == BIG_ENDIAN || this == LITTLE_ENDIAN;
    }

    ByteOrder order() {
        return this == BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    byte[] encode(long[] values, String ending) {
        if (isBinary()) {
            ByteBuffer bytes = ByteBuffer.allocate(BINARY_LENGTH).order(order());
            for (long value : values) {
                bytes.putInt((int) value);
            }
            return bytes.array();
        }
        String list = Arrays.toString(values);
        return Text.bytes(
                (this == LIST ? list : list.substring(1, list.length() - 1).replace(" ", "")) + ending);
    }
}
