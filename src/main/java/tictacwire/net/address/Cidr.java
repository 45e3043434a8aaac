package tictacwire.net.address;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.stream.IntStream;
import tictacwire.wire.Text;

/** A range of IP addresses. */
public record Cidr(InetAddress base, int bits) {
    /** Takes {@code 10.0.0.0/8}, {@code fd00::/8}, or a single address. */
    public static Cidr parse(String typed) {
        String[] parts = typed.replaceAll("[\\s\\[\\]]", "").split("/", -1);
        String problem = "'" + typed + "' is no address range. Write it as 192.168.1.0/24.";
        try {
            if (parts.length > 2 || !new Address(parts[0], 0).isLiteral()) {
                throw new IllegalArgumentException(problem);
            }
            InetAddress base = InetAddress.getByName(parts[0].contains(":") ? "[" + parts[0] + "]" : parts[0]);
            int most = base.getAddress().length * Byte.SIZE;
            int bits = parts.length == 1 ? most : Text.number(parts[1]);
            if (bits < 0 || bits > most) {
                throw new IllegalArgumentException(problem);
            }
            return new Cidr(base, bits);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(problem, e);
        }
    }

    public boolean contains(InetAddress address) {
        byte[] ours = base.getAddress();
        byte[] theirs = address.getAddress();
        return ours.length == theirs.length
                && IntStream.range(0, bits)
                        .allMatch(bit -> ((ours[bit / 8] ^ theirs[bit / 8]) & (0x80 >> (bit % 8))) == 0);
    }
}
