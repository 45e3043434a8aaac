package tictacwire.wire;

/** Checks UTF-8 strictly as it passes in pieces: no overlong form, no surrogate, nothing above U+10FFFF. */
public final class Utf8Check {
    private int missing;
    private int least = 0x80;
    private int most = 0xbf;

    /** The offset of the first byte that UTF-8 cannot have here, or -1. */
    public int firstWrong(byte[] bytes) {
        for (int i = 0; i < bytes.length; i++) {
            if ((bytes[i] < 0 || missing > 0) && !accept(bytes[i] & 0xff)) {
                return i;
            }
        }
        return -1;
    }

    /** Whether the bytes so far end with a whole character. */
    public boolean isWhole() {
        return missing == 0;
    }

    private boolean accept(int octet) {
        if (missing > 0) {
            boolean fits = octet >= least && octet <= most;
            missing--;
            least = 0x80;
            most = 0xbf;
            return fits;
        }
        switch (octet) {
            case 0xe0 -> least = 0xa0;
            case 0xed -> most = 0x9f;
            case 0xf0 -> least = 0x90;
            case 0xf4 -> most = 0x8f;
            default -> {
                // Any continuation may follow.
            }
        }
        missing = Integer.numberOfLeadingZeros(~octet << 24) - 1;
        return octet >= 0xc2 && octet <= 0xf4;
    }
}
