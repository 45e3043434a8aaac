package tictacwire.protocol.tlv;

import java.nio.ByteOrder;
import java.util.List;
import java.util.StringJoiner;
import tictacwire.wire.Text;

/** The ways in which programs encode thirteen integers; the specification names none. The likelier ones come first. */
enum Encoding {
    COMMAS("csv", "Commas", 0, null),
    LIST("list", "Python list", 0, null),
    INT32_BIG("int32be", "int32, big-endian", 4, ByteOrder.BIG_ENDIAN),
    INT32_LITTLE("int32le", "int32, little-endian", 4, ByteOrder.LITTLE_ENDIAN),
    INT8("int8", "One byte each", 1, ByteOrder.BIG_ENDIAN),
    INT16_BIG("int16be", "int16, big-endian", 2, ByteOrder.BIG_ENDIAN),
    INT16_LITTLE("int16le", "int16, little-endian", 2, ByteOrder.LITTLE_ENDIAN),
    INT64_BIG("int64be", "int64, big-endian", 8, ByteOrder.BIG_ENDIAN),
    INT64_LITTLE("int64le", "int64, little-endian", 8, ByteOrder.LITTLE_ENDIAN),
    SPACES("spaces", "Spaces", 0, null),
    PICKLE("pickle", "Python pickle", 0, null);

    static final int VALUES = 13;
    static final List<Encoding> ALL = List.of(values());

    final String id;
    final String label;
    /** The bytes of one integer; 0 where that varies. */
    final int width;

    private final boolean littleEndian;

    Encoding(String id, String label, int width, ByteOrder order) {
        this.id = id;
        this.label = label;
        this.width = width;
        littleEndian = ByteOrder.LITTLE_ENDIAN.equals(order);
    }

    static Encoding withId(String id) {
        return ALL.stream()
                .filter(encoding -> encoding.id.equals(id))
                .findFirst()
                .orElseThrow();
    }

    /** No text starts with these bytes, and the first byte of a small integer is one of them. */
    static boolean startsBinary(int firstByte) {
        return firstByte >= 0 && firstByte < '\t';
    }

    /** The form whose length field has its lowest byte at this offset, or null. */
    static Encoding withLengthAt(int offset) {
        return ALL.stream()
                .filter(encoding -> encoding.width > 0 && encoding.lengthOffset() == offset)
                .findFirst()
                .orElse(null);
    }

    int lengthOffset() {
        return littleEndian ? width : 2 * width - 1;
    }

    boolean isText() {
        return width == 0 && this != PICKLE;
    }

    /** A count as this form can carry it. */
    long wrap(long count) {
        return width == 0 || width == Long.BYTES ? count : count % (1L << (width * Byte.SIZE));
    }

    long read(byte[] bytes, int index) {
        long value = 0;
        for (int i = 0; i < width; i++) {
            value |= (bytes[index * width + i] & 0xffL) << shift(i);
        }
        return value;
    }

    private int shift(int position) {
        return (littleEndian ? position : width - 1 - position) * Byte.SIZE;
    }

    byte[] encode(long[] values, String ending) {
        if (this == PICKLE) {
            return Pickle.encode(values);
        }
        if (width > 0) {
            byte[] bytes = new byte[values.length * width];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) (values[i / width] >> shift(i % width));
            }
            return bytes;
        }
        StringJoiner text = switch (this) {
            case LIST -> new StringJoiner(", ", "[", "]");
            case SPACES -> new StringJoiner(" ");
            default -> new StringJoiner(",");
        };
        for (long value : values) {
            text.add(String.valueOf(value));
        }
        return Text.bytes(text + ending);
    }
}
