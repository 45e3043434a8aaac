package tictacwire.wire;

import java.util.function.IntUnaryOperator;

/** What terminals and string libraries put between the lines of a text protocol. */
public enum Noise {
    TELNET("Telnet negotiation", "This is Telnet's option negotiation. Use raw mode (in PuTTY, Raw) or nc."),
    BYTE_ORDER_MARK(
            "byte-order mark", "The text writer begins with a UTF-8 byte-order mark. Choose an encoding without one."),
    NUL("NUL", "A C string's closing NUL is sent along. Send strlen bytes, not one more or the whole buffer.");

    public static final String BARE_RETURN =
            "CR NUL is Telnet's bare carriage return. Use raw mode, or have Enter send CR LF.";

    static final int UNFINISHED = -1;
    private static final int IAC = 0xff;
    private static final int WILL = 0xfb;
    private static final int SUBNEGOTIATION = 0xfa;
    private static final int END_OF_SUBNEGOTIATION = 0xf0;
    private static final int[] MARK = {0xef, 0xbb, 0xbf};

    public final String label;
    public final String cause;

    Noise(String label, String cause) {
        this.label = label;
        this.cause = cause;
    }

    /** The noise that a whole frame is, or null. */
    public static Noise of(byte[] frame) {
        if (measure(index -> frame[index] & 0xff, frame.length) != frame.length) {
            return null;
        }
        return switch (frame[0] & 0xff) {
            case IAC -> TELNET;
            case 0 -> NUL;
            default -> BYTE_ORDER_MARK;
        };
    }

    /** The length of the noise at the start: 0 for none, or {@link #UNFINISHED}. */
    static int measure(IntUnaryOperator at, int available) {
        int first = at.applyAsInt(0);
        if (first == IAC) {
            return measureTelnet(at, available);
        }
        int length = 0;
        if (first == 0) {
            while (length < available && at.applyAsInt(length) == 0) {
                length++;
            }
            return length;
        }
        while (length < Math.min(available, MARK.length) && at.applyAsInt(length) == MARK[length]) {
            length++;
        }
        if (length == MARK.length) {
            return length;
        }
        return length == available ? UNFINISHED : 0;
    }

    private static int measureTelnet(IntUnaryOperator at, int available) {
        int end = 0;
        while (end < available && at.applyAsInt(end) == IAC) {
            int next = commandEnd(at, end, available);
            if (next <= 0) {
                return end > 0 ? end : next;
            }
            end = next;
        }
        return end;
    }

    private static int commandEnd(IntUnaryOperator at, int start, int available) {
        if (start + 1 >= available) {
            return UNFINISHED;
        }
        int command = at.applyAsInt(start + 1);
        // FF FE, a letter and a zero begin UTF-16.
        boolean wide = command == 0xfe && start + 3 < available && at.applyAsInt(start + 3) == 0;
        if (command < END_OF_SUBNEGOTIATION || command == IAC || wide) {
            return 0;
        }
        if (command != SUBNEGOTIATION) {
            int end = start + (command >= WILL ? 3 : 2);
            return end <= available ? end : UNFINISHED;
        }
        for (int i = start + 3; i < available; i++) {
            if (at.applyAsInt(i) == END_OF_SUBNEGOTIATION && at.applyAsInt(i - 1) == IAC) {
                return i + 1;
            }
        }
        return UNFINISHED;
    }
}
