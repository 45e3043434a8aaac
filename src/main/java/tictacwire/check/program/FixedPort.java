package tictacwire.check.program;

import java.io.IOException;
import java.net.Proxy;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** A port that one program after another must bind. Most of them do not ask for SO_REUSEADDR, so TIME_WAIT stops them. */
public final class FixedPort {
    /** TIME_WAIT lasts a minute on Linux, and half a minute on macOS. */
    private static final int LONGEST_WAIT_MILLIS = 70_000;

    private static final int POLL_MILLIS = 50;
    private static final int QUIET_WAIT_MILLIS = 1000;
    private static final int KNOCK_MILLIS = 50;

    /** Waiting for these has not helped, so something else holds them. */
    private static final Set<Integer> HELD = ConcurrentHashMap.newKeySet();

    private FixedPort() {}

    /** Waits until the port can be bound, for as long as closed connections can hold it. */
    public static void awaitClean(int port, Consumer<String> notes) {
        long start = System.nanoTime();
        boolean told = false;
        while (!HELD.contains(port) && !clean(port)) {
            long millis = (System.nanoTime() - start) / 1_000_000;
            if (millis > QUIET_WAIT_MILLIS && !told) {
                notes.accept(
                        "Closed connections still hold port " + port + " (TIME_WAIT). Waiting for up to a minute.");
                told = true;
            }
            if (millis > LONGEST_WAIT_MILLIS) {
                HELD.add(port);
            }
            Program.pause(POLL_MILLIS);
        }
    }

    /** Ends what can be ended at once, and says whether nothing is left to wait for. */
    public static boolean clean(int port) {
        if (FreePorts.isFree(port)) {
            return true;
        }
        List<SocketTable.Row> rows = SocketTable.read().stream()
                .filter(row -> row.local().getPort() == port)
                .toList();
        if (rows.stream().anyMatch(SocketTable.Row::listens)) {
            return true;
        }
        rows.stream().filter(SocketTable.Row::isInTimeWait).forEach(FixedPort::endTimeWait);
        return FreePorts.isFree(port) || (Proc.EXISTS && rows.stream().noneMatch(SocketTable.Row::isClosing));
    }

    /**
     * Dials again from the connection's own address, which works only if both ends were on this machine. The old end
     * answers with its last ACK, our system resets that, and the reset ends TIME_WAIT (RFC 1337).
     */
    private static void endTimeWait(SocketTable.Row row) {
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.setReuseAddress(true);
            socket.setSoLinger(true, 0);
            socket.bind(row.remote());
            socket.connect(row.local(), KNOCK_MILLIS);
        } catch (IOException e) {
            // Nobody listens, so this is how it ends when it works too.
        }
    }
}
