package tictacwire.net.address;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;

/** The two addresses that {@code localhost} can mean. */
public final class Loopbacks {
    public static final List<InetAddress> BOTH = List.of(address(127, 4), address(0, 16));

    private Loopbacks() {}

    /** The other of the two, or null for any other address. */
    public static InetAddress twin(InetAddress address) {
        return BOTH.contains(address) ? BOTH.get(1 - BOTH.indexOf(address)) : null;
    }

    private static InetAddress address(int first, int length) {
        byte[] bytes = new byte[length];
        bytes[0] = (byte) first;
        bytes[length - 1] = 1;
        try {
            return InetAddress.getByAddress(bytes);
        } catch (UnknownHostException e) {
            throw new IllegalStateException("Both lengths are legal.", e);
        }
    }
}
