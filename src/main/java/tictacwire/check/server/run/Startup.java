package tictacwire.check.server.run;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import tictacwire.check.Stop;
import tictacwire.check.Timeouts;
import tictacwire.check.program.RunningProgram;
import tictacwire.net.BlockingScheduler;
import tictacwire.net.Link;
import tictacwire.net.Transport;
import tictacwire.net.address.Address;
import tictacwire.net.address.Loopbacks;
import tictacwire.net.address.Route;
import tictacwire.net.address.Unreachable;
import tictacwire.wire.Text;

/** Waits for a started server to listen, and finds where it does. What it learns holds for every copy of the program. */
final class Startup {
    private static final int POLL_MILLIS = 15;
    private static final int LOOK_MILLIS = 250;

    /**
     * A proxy with nobody behind it closes within a few milliseconds, unless the machine is busy. A connection is watched
     * for so long, or for a sixth of a long time-out; where a proxy is expected, for twice that.
     */
    private static final int LEAST_WATCH_MILLIS = 500;

    private static final int PROXY_POLL_MILLIS = 100;

    /** Whether the program may be checked on a port of its own choice, as it may when no other program runs. */
    boolean mayUseOwnPort;

    /** Where the program listens although it was given another port, or null. */
    Address ownAddress;

    /** Whether it has ever ended before it listened. */
    boolean endedEarly;

    /** How long the latest connection was watched, which is no part of the program's start. */
    long watchedMillis;

    /** The only address of this machine on which it listens, or null if it is reached as expected. */
    private String host;

    private Front front = Front.UNKNOWN;
    private boolean hasListened;

    /** Who accepts our connections. */
    private enum Front {
        UNKNOWN,
        PROGRAM,
        PROXY
    }

    /** The first attempt that succeeds is the connection: many servers accept only one. */
    Link connect(Target target, RunningProgram program, Transport transport, long deadline) throws IOException {
        BlockingScheduler clock = transport.scheduler();
        long start = clock.millis();
        long lookedAt = start;
        if (host != null) {
            target.moveTo(Route.to(new Address(host, target.address().port())));
        }
        Address expected = target.address();
        WatchedLink closed = null;
        while (true) {
            boolean running = program.isRunning();
            Link link = dial(target, program, transport);
            if (link instanceof WatchedLink watched && watched.wasClosedWithoutBytes()) {
                // With a reset, the port is not left in TIME_WAIT.
                Optional.ofNullable(closed).ifPresent(Link::reset);
                closed = watched;
            } else if (link != null) {
                Optional.ofNullable(closed).ifPresent(Link::reset);
                hasListened = true;
                return link;
            }
            boolean late = clock.millis() >= start + target.timeouts.startMillis();
            if (!running || late) {
                return lastTry(target, program, transport, running, closed);
            }
            if (clock.millis() >= deadline) {
                throw Stop.outOfTime();
            }
            if (closed == null && clock.millis() >= lookedAt + LOOK_MILLIS) {
                lookedAt = clock.millis();
                followHost(target, program, expected);
            }
            clock.sleep(closed == null ? POLL_MILLIS : PROXY_POLL_MILLIS);
        }
    }

    /** Null if nobody accepts. Docker's proxy accepts before the program listens, and then closes without a byte. */
    private Link dial(Target target, RunningProgram program, Transport transport) {
        Link link;
        try {
            link = target.dial(transport);
        } catch (Unreachable e) {
            return null;
        }
        watchedMillis = 0;
        RunningProgram.Proxy proxy = program.proxy();
        boolean expected = proxy == RunningProgram.Proxy.CONTAINER || front == Front.PROXY;
        if (!expected && (proxy == RunningProgram.Proxy.NONE || front == Front.PROGRAM)) {
            return link;
        }
        WatchedLink watched = new WatchedLink(link, transport.scheduler());
        long start = transport.scheduler().millis();
        long millis = Math.max(LEAST_WATCH_MILLIS, target.timeouts.answerMillis() / 6);
        transport.scheduler().waitUntil(watched::hasNews, expected ? 2 * millis : millis);
        watchedMillis = transport.scheduler().millis() - start;
        front = expected || watched.wasClosedWithoutBytes() ? Front.PROXY : Front.PROGRAM;
        return watched;
    }

    private void followHost(Target target, RunningProgram program, Address expected) {
        int port = expected.port();
        program.listeners().stream()
                .filter(listener -> listener.getPort() == port)
                .findFirst()
                .ifPresent(listener -> {
                    host = reachable(listener).host();
                    target.moveTo(Route.to(new Address(host, port)));
                });
        InetAddress likely = program.likelyHost();
        if (likely != null) {
            boolean takesTurn = target.address().equals(expected);
            target.moveTo(Route.to(takesTurn ? new Address(likely.getHostAddress(), port) : expected));
        }
    }

    private static Address reachable(InetSocketAddress listener) {
        boolean usual = listener.getAddress().isAnyLocalAddress() || Loopbacks.BOTH.contains(listener.getAddress());
        return usual ? new Address("localhost", listener.getPort()) : Address.of(listener);
    }

    /** @param closed the latest connection that was closed without a byte, or null */
    private Link lastTry(
            Target target, RunningProgram program, Transport transport, boolean running, WatchedLink closed)
            throws IOException {
        boolean contained = program.proxy() == RunningProgram.Proxy.CONTAINER;
        if (closed != null && !contained) {
            // It was the program that closed, which is for the scenario to judge.
            front = Front.PROGRAM;
            return closed;
        }
        Optional.ofNullable(closed).ifPresent(Link::reset);
        int port = target.address().port();
        if (!running) {
            endedEarly = true;
            throw new IOException("The program ended before it listened on port " + port + ".");
        }
        String tooLate = "The program did not listen on port " + port + " within "
                + Timeouts.text(target.timeouts.startMillis()) + ".";
        if (closed != null) {
            throw new IOException(
                    tooLate
                            + " The container's port closed each connection at once. Inside a container, a program must listen on 0.0.0.0, and on the port that -p names last.");
        }
        List<Address> others =
                program.listeners().stream().map(Startup::reachable).distinct().toList();
        if (others.isEmpty()) {
            throw new IOException(tooLate
                    + (target.needsItsPortBack()
                            ? ""
                            : " It gets the port as {port} in the command, and as PORT in its environment."));
        }
        Address other = others.get(0);
        String found = tooLate + " It listens on "
                + Text.list(others.stream().map(Address::toString).toList(), "and") + ".";
        if (other.port() == Character.reverseBytes((char) port)) {
            throw new IOException(found + " That is our port with its two bytes swapped, as when htons is left out.");
        }
        if (others.size() > 1 || hasListened) {
            throw new IOException(found);
        }
        ownAddress = other;
        if (!mayUseOwnPort) {
            throw new IOException(found);
        }
        host = other.host();
        target.moveTo(Route.to(other));
        try {
            return target.dial(transport);
        } catch (Unreachable e) {
            throw new IOException(found + " " + e.getMessage(), e);
        }
    }
}
