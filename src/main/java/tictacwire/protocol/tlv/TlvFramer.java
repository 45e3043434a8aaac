package tictacwire.protocol.tlv;

import tictacwire.wire.Framer;

/** Finds the end of a packet in any {@link Encoding}. In text without brackets, the thirteenth value is one digit and ends it. */
final class TlvFramer extends Framer {
    /** Thirteen ten-digit values with their separators fit in two thirds of this. */
    private static final int MAX_PACKET = 256;

    private static final int LONGEST_HEADER = 2 * Long.BYTES;

    /** The binary form of this stream, once a packet has shown it. */
    private Encoding binary;

    private boolean textual;

    TlvFramer() {
        super(MAX_PACKET);
    }

    @Override
    public int awaited() {
        return binary == null ? 0 : binary.width * Encoding.VALUES;
    }

    @Override
    protected int measure(int available, Pause pause) {
        if (isFiller(at(0))) {
            return skipFiller(available);
        }
        if (at(0) == Pickle.PROTOCOL) {
            int length = Pickle.scan(this::at, available, (offset, size, value) -> {});
            return length == Pickle.INVALID ? available : length;
        }
        return Encoding.startsBinary(at(0)) ? measureBinary(available, pause) : measureText(available);
    }

    private int measureText(int available) {
        boolean list = at(0) == '[';
        int values = 0;
        for (int i = list ? 1 : 0; i < available; i++) {
            int c = at(i);
            boolean digit = isDigit(c);
            if (digit && (i == 0 || !isDigit(at(i - 1)))) {
                values++;
            }
            if (list ? c == ']' : values == Encoding.VALUES) {
                textual = true;
                return withEnding(i + 1, available);
            }
            if (c == '\n') {
                return i + 1;
            }
            if (!digit && c != ',' && c != ' ' && c != '\r') {
                return endOfJunk(i, available);
            }
        }
        return 0;
    }

    /** The place of the 13 tells the width and the order; failing that, the place of a wrong length does. */
    private int measureBinary(int available, Pause pause) {
        int header = Math.min(available, LONGEST_HEADER);
        for (int i = 1; i < header && binary == null; i++) {
            binary = at(i) == Encoding.VALUES ? Encoding.withLengthAt(i) : null;
        }
        if (binary == null && available < LONGEST_HEADER && pause == Pause.NONE) {
            return 0;
        }
        if (binary != null) {
            return available >= awaited() ? awaited() : 0;
        }
        int first = 0;
        while (first < header && at(first) == 0) {
            first++;
        }
        if (first == available) {
            return 0;
        }
        Encoding guess = first < header ? Encoding.withLengthAt(first) : null;
        return guess == null ? available : Math.min(available, guess.width * Encoding.VALUES);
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

    private int skipFiller(int available) {
        int length = 1;
        while (length < available && isFiller(at(length))) {
            length++;
        }
        return length;
    }

    private boolean isFiller(int c) {
        return c == ' ' || c == '\r' || c == '\n' || c == '\t' || (c == 0 && textual);
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }
}
