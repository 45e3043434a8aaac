package tictacwire.protocol.tlv;

import tictacwire.wire.Framer;

/** Finds the end of a packet in any {@link Form}. With commas, the thirteenth value is one digit and ends it. */
final class TlvFramer extends Framer {
    /** Thirteen ten-digit values with their separators fit in two thirds of this. */
    private static final int MAX_PACKET = 256;

    TlvFramer() {
        super(MAX_PACKET);
    }

    @Override
    protected int measure(int available, Pause pause) {
        if (isSpace(at(0))) {
            return skipSpace(available);
        }
        if (Form.startsBinary(at(0))) {
            return measureBinary(available);
        }
        boolean list = at(0) == '[';
        int commas = 0;
        for (int i = list ? 1 : 0; i < available; i++) {
            int c = at(i);
            boolean digit = c >= '0' && c <= '9';
            if (list ? c == ']' : digit && commas == Form.VALUES - 1) {
                return withEnding(i + 1, available);
            }
            if (c == '\n') {
                return i + 1;
            }
            if (c == ',') {
                commas++;
            } else if (!digit && c != ' ' && c != '\r') {
                return endOfJunk(i, available);
            }
        }
        return 0;
    }

    /** The first two values are small, so bytes that cannot be them are junk at once. */
    private int measureBinary(int available) {
        for (int i : new int[] {1, 2, 5, 6}) {
            if (i < available && at(i) != 0) {
                return available;
            }
        }
        return available >= Form.BINARY_LENGTH ? Form.BINARY_LENGTH : 0;
    }

    private int withEnding(int length, int available) {
        if (length < available && at(length) == '\n') {
            return length + 1;
        }
        return length + 1 < available && at(length) == '\r' && at(length + 1) == '\n' ? length + 2 : length;
    }

    private int endOfJunk(int from, int available) {
        int newline = text(available).indexOf('\n', from);
        return newline < 0 ? available : newline + 1;
    }

    private int skipSpace(int available) {
        int length = 1;
        while (length < available && isSpace(at(length))) {
            length++;
        }
        return length;
    }

    private static boolean isSpace(int c) {
        return c == ' ' || c == '\r' || c == '\n' || c == '\t';
    }
}
