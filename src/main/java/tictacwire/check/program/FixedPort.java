package tictacwire.check.program;

import java.io.IOException;
import java.net.Proxy;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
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
        if (HELD.contains(port) || clean(port) || !isHeldByClosedConnections(port)) {
            return;
        }
        notes.accept("Closed connections still hold port " + port + " (TIME_WAIT). Waiting for up to a minute.");
        if (!clean(port, LONGEST_WAIT_MILLIS)) {
            HELD.add(port);
        }
    }

    /** Ends what can be ended, and says whether the port is free. A connection that is still closing gets a moment. */
    public static boolean clean(int port) {
        return clean(port, QUIET_WAIT_MILLIS);
    }

    private static boolean clean(int port, long millis) {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        while (!FreePorts.isFree(port)) {
            List<SocketTable.Row> rows = socketsOn(port);
            if (rows.stream().anyMatch(SocketTable.Row::listens)) {
                return false;
            }
            rows.stream().filter(SocketTable.Row::isInTimeWait).forEach(FixedPort::endTimeWait);
            if (FreePorts.isFree(port)) {
                break;
            }
            if (System.nanoTime() - deadline >= 0) {
                return false;
            }
            Program.pause(POLL_MILLIS);
        }
        return true;
    }

    /** Where the system does not list its sockets, that is the likeliest cause. */
    private static boolean isHeldByClosedConnections(int port) {
        List<SocketTable.Row> rows = socketsOn(port);
        return !Proc.EXISTS
                || (rows.stream().anyMatch(SocketTable.Row::isClosing)
                        && rows.stream().noneMatch(SocketTable.Row::listens));
    }

    private static List<SocketTable.Row> socketsOn(int port) {
        return SocketTable.read().stream()
                .filter(row -> row.local().getPort() == port)
                .toList();
    }

    /**
     * Dials again from the connection's own address, which works only if that is on this machine and no other socket holds it.
     * The old end answers with its last ACK, our system resets that, and the reset ends TIME_WAIT (RFC 1337).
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
