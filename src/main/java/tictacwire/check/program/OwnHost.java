package tictacwire.check.program;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;

/** The address of this machine's own name. Many tutorials bind or dial it, and on Debian it is 127.0.1.1. */
public final class OwnHost {
    /** Null if the name has no address on this machine. */
    public static final InetAddress ADDRESS = lookUp();

    private OwnHost() {}

    private static InetAddress lookUp() {
        try {
            InetAddress own = InetAddress.getLocalHost();
            return own.isLoopbackAddress() || NetworkInterface.getByInetAddress(own) != null ? own : null;
        } catch (IOException e) {
            return null;
        }
    }
}
