package tictacwire.net;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.channels.SocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import tictacwire.game.Ticket;
import tictacwire.machine.Alarm;
import tictacwire.machine.Failure;
import tictacwire.machine.Protocol;

/** Opens outgoing connections, and knows which incoming ones are our own. Call it on the loop. */
public final class Dialer {
    /** A ticket whose connection never shows up at our own port is forgotten. */
    private static final int TICKET_MILLIS = 60_000;

    private final Loop loop;
    private final InetAddress bound;
    private final ExecutorService resolver = Executors.newFixedThreadPool(4, Threads.daemons("resolver"));
    private final Map<String, Route> routes = new ConcurrentHashMap<>();
    private final Set<Integer> ownPorts = ConcurrentHashMap.newKeySet();
    private final Map<List<InetSocketAddress>, Expected> expected = new HashMap<>();

    private record Expected(TcpLink link, Ticket ticket, Alarm expiry) {}

    /** @param bound the address on which this process listens */
    public Dialer(Loop loop, InetAddress bound) {
        this.loop = loop;
        this.bound = bound;
    }

    public void setRoute(Protocol protocol, Route route) {
        routes.put(protocol.id(), route);
    }

    /** The protocol's upstream, or else its hosted server. */
    public Route route(Protocol protocol) {
        return routes.get(protocol.id());
    }

    public void addOwnPort(int port) {
        ownPorts.add(port);
    }

    /** The ticket of an accepted connection that we dialled ourselves, or null. */
    public Ticket claim(TcpLink accepted) {
        Expected ours = expected.remove(Arrays.asList(accepted.remote(), accepted.local()));
        if (ours == null) {
            return null;
        }
        ours.expiry().cancel();
        accepted.pairWith(ours.link());
        return ours.ticket();
    }

    /** Tries each address of the route in turn. The answer always comes as a later task. */
    public void dial(Route route, Ticket ticket, Consumer<TcpLink> connected, Consumer<Failure> failed) {
        Consumer<TcpLink> announced = link -> {
            if (route.hosted()) {
                List<InetSocketAddress> key = Arrays.asList(link.local(), link.remote());
                expected.put(key, new Expected(link, ticket, loop.after(TICKET_MILLIS, () -> expected.remove(key))));
            }
            connected.accept(link);
        };
        Executor executor = route.hosted() || route.address().isLiteral() ? Runnable::run : resolver;
        executor.execute(() -> {
            try {
                List<InetSocketAddress> all = route.resolve();
                List<InetSocketAddress> foreign = all.stream()
                        .filter(address -> route.hosted() || !isOwn(address))
                        .toList();
                Failure own = foreign.size() == all.size()
                        ? null
                        : new Failure(
                                "own-port",
                                route.address()
                                        + " is this process's own port, so it would only talk to itself. Name the port of the other server.");
                loop.execute(() -> attempt(route, foreign.iterator(), own, announced, failed));
            } catch (Unreachable e) {
                loop.execute(() -> failed.accept(e.failure()));
            }
        });
    }

    private void attempt(
            Route route,
            Iterator<InetSocketAddress> addresses,
            Failure first,
            Consumer<TcpLink> connected,
            Consumer<Failure> failed) {
        if (!addresses.hasNext()) {
            failed.accept(first);
            return;
        }
        Consumer<Throwable> tryNext = cause -> attempt(
                route, addresses, first != null ? first : route.explain(cause).failure(), connected, failed);
        try {
            connect(addresses.next(), new Loop.Opening(connected, tryNext));
        } catch (IOException | UnsupportedAddressTypeException e) {
            tryNext.accept(e);
        }
    }

    private void connect(InetSocketAddress address, Loop.Opening opening) throws IOException {
        SocketChannel channel = SocketChannel.open();
        try {
            channel.configureBlocking(false);
            // On loopback the handshake is over by now, which saves a turn of the selector.
            if (!channel.connect(address)) {
                channel.finishConnect();
            }
            loop.adopt(channel, opening);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    /** Whether this is one of this process's own ports. Any thread may ask. */
public boolean isOwn(InetSocketAddress target) {
        return ownPorts.contains(target.getPort()) && reaches(target.getAddress(), bound);
    }

    /** Whether dialling an address leads to a socket of this machine that is bound to the other. */
    public static boolean reaches(InetAddress dialled, InetAddress bound) {
        try {
            return dialled.equals(bound) || dialled.equals(Loopbacks.twin(bound))
                    || dialled.isAnyLocalAddress()
                    || (bound.isAnyLocalAddress()
                            && (dialled.isLoopbackAddress() || NetworkInterface.getByInetAddress(dialled) != null));
        } catch (SocketException e) {
            return false;
        }
    }
}
