package tictacwire.check;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import tictacwire.game.Result;
import tictacwire.game.Steering;
import tictacwire.machine.Protocol;
import tictacwire.net.Address;
import tictacwire.net.Route;
import tictacwire.net.Unreachable;

/** The server under test. Its name is resolved once, and the address that answered is kept. */
public final class Target {
    private final Protocol protocol;
    private final Route route;
    private final long timeoutMillis;
    private final Map<Result, Steering> bots = new EnumMap<>(Result.class);
    private List<InetSocketAddress> addresses;

    public Target(Protocol protocol, Route route, long timeoutMillis) {
        this.protocol = protocol;
        this.route = route;
        this.timeoutMillis = timeoutMillis;
    }

    Protocol protocol() {
        return protocol;
    }

    Address address() {
        return route.address();
    }

    long timeoutMillis() {
        return timeoutMillis;
    }

    Steering steering(Result aim) {
        return bots.computeIfAbsent(aim, Steering::new);
    }

    /** Looks the name up now, so that a refusal can come before any scenario. */
    public void resolve() throws Unreachable {
        if (addresses == null) {
            addresses = route.resolve();
        }
    }

    SocketChannel connect() throws Unreachable, IOException {
        resolve();
        Exception first = null;
        for (InetSocketAddress address : addresses) {
            SocketChannel channel = SocketChannel.open();
            try {
                channel.socket().connect(address, (int) timeoutMillis);
                addresses = List.of(address);
                return channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
            } catch (IOException | UnsupportedAddressTypeException e) {
                channel.close();
                first = first == null ? e : first;
            }
        }
        throw route.explain(first);
    }
}
