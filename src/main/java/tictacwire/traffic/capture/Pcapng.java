package tictacwire.traffic.capture;

/** What the reader and the writer of pcapng agree on. */
final class Pcapng {
    static final int SECTION = 0x0a0d0d0a;
    static final int INTERFACE = 1;
    static final int OLD_PACKET = 2;
    static final int SIMPLE_PACKET = 3;
    static final int PACKET = 6;
    static final int BYTE_ORDER = 0x1a2b3c4d;
    static final int COMMENT = 1;
    static final int TIME_RESOLUTION = 9;
    static final int TIME_OFFSET = 14;
    static final int ETHERNET = 1;

    /** The section's comment in our own exports, followed by the protocol's id. The number is the format's version. */
    static final String EXPORT_MARK = "Tictacwire export 1, protocol ";

    private Pcapng() {}

    static int padded(int length) {
        return (length + 3) & ~3;
    }
}
