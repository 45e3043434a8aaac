package tictacwire.check.program;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** This machine's TCP sockets, as Linux lists them. On other systems the table is empty. */
public final class SocketTable {
    private static final String ADDRESS = "(\\p{XDigit}{8}|\\p{XDigit}{32}):(\\p{XDigit}{4})";
    private static final Pattern ROW =
            Pattern.compile(" *\\d+: " + ADDRESS + " " + ADDRESS + " (\\p{XDigit}{2})(?: +\\S+){5} +(\\d+).*");
    private static final int TIME_WAIT = 6;
    private static final int LISTEN = 10;

    /** FIN_WAIT1, FIN_WAIT2, TIME_WAIT, LAST_ACK and CLOSING: those that end by themselves. */
    private static final Set<Integer> CLOSING = Set.of(4, 5, TIME_WAIT, 9, 11);

    private SocketTable() {}

    /** @param file what a descriptor of this socket is called */
    public record Row(InetSocketAddress local, InetSocketAddress remote, int state, String file) {
        boolean listens() {
            return state == LISTEN;
        }

        boolean isInTimeWait() {
            return state == TIME_WAIT;
        }

        boolean isClosing() {
            return CLOSING.contains(state);
        }
    }

    static List<Row> read() {
        return parse(Proc.read("net/tcp") + Proc.read("net/tcp6"));
    }

    public static List<Row> parse(String table) {
        return table.lines()
                .map(ROW::matcher)
                .filter(Matcher::matches)
                .map(row -> new Row(
                        address(row.group(1), row.group(2)),
                        address(row.group(3), row.group(4)),
                        Integer.parseInt(row.group(5), 16),
                        "socket:[" + row.group(6) + "]"))
                .toList();
    }

    /** Each four bytes of the host are printed as one number in the processor's own order. */
    private static InetSocketAddress address(String host, String port) {
        ByteBuffer bytes = ByteBuffer.allocate(host.length() / 2).order(ByteOrder.nativeOrder());
        for (int i = 0; i < host.length(); i += 8) {
            bytes.putInt(Integer.parseUnsignedInt(host, i, i + 8, 16));
        }
        try {
            return new InetSocketAddress(InetAddress.getByAddress(bytes.array()), Integer.parseInt(port, 16));
        } catch (UnknownHostException e) {
            throw new IllegalStateException("Both lengths are legal.", e);
        }
    }
}
