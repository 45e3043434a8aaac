package tictacwire.check.server.run;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.List;
import java.util.function.Consumer;
import tictacwire.check.Timeouts;
import tictacwire.check.Verdict;
import tictacwire.net.Link;
import tictacwire.net.Transport;
import tictacwire.net.address.Address;
import tictacwire.net.address.Route;
import tictacwire.net.address.Unreachable;

/** Where the server under test is. Its name is resolved once, and the address that answered is kept. */
public class Target implements AutoCloseable {
    final Timeouts timeouts;
    private Route route;
    private List<InetSocketAddress> addresses;
    private InetSocketAddress reached;
    private Consumer<Address> announce;

    public Target(Route route, Timeouts timeouts) {
        this.route = route;
        this.timeouts = timeouts;
    }

    /** For a server on this machine: tells from where each connection will come, before it does. */
    public final void announceTo(Consumer<Address> listener) {
        announce = listener;
    }

    /** Looks the name up now, so that a refusal can come before any scenario. */
    public final List<InetSocketAddress> resolve() throws Unreachable {
        if (addresses == null) {
            addresses = route.resolve();
        }
        return addresses;
    }

    final void moveTo(Route other) {
        route = other;
        addresses = null;
    }

    public final Address address() {
        return route.address();
    }

    /** The address that has answered, or null. */
    public final Address reached() {
        return reached == null ? null : Address.of(reached);
    }

    /** @param deadline on the transport's clock, for a program to begin to listen */
    Link connect(Transport transport, long deadline) throws Unreachable, IOException {
        return dial(transport);
    }

    final Link dial(Transport transport) throws Unreachable {
        Exception first = null;
        for (InetSocketAddress address : resolve()) {
            try {
                Link link = transport.connect(address, timeouts.answerMillis(), announce, needsItsPortBack());
                addresses = List.of(address);
                reached = address;
                return link;
            } catch (IOException | UnsupportedAddressTypeException e) {
                first = first == null ? e : first;
            }
        }
        throw route.explain(first);
    }

    /** Whether we start the program, and so can start it again. */
    public boolean canRestart() {
        return false;
    }

    /** Has the next connection meet a fresh server, where that can be done. */
    void restart() {}

    /** One more process of the same program, or null if there can be none. */
    Target copy() {
        return null;
    }

    /** How long the program took to listen. */
    long startMillis() {
        return 0;
    }

    /** Whether we have started it, and it has not yet taken a connection. */
    boolean isStarting() {
        return false;
    }

    /** The output of a program of ours that has ended, or null. */
    Verdict.Output exited() {
        return null;
    }

    /** What a program of ours has printed, or null. */
    public Verdict.Output output() {
        return null;
    }

    /** Whether the server must be able to bind its port again at once. */
    boolean needsItsPortBack() {
        return false;
    }

    @Override
    public void close() {}
}
