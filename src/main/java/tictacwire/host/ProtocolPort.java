package tictacwire.host;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import tictacwire.game.Ticket;
import tictacwire.machine.Protocol;
import tictacwire.net.Address;
import tictacwire.net.Dialer;
import tictacwire.net.Port;
import tictacwire.net.Route;
import tictacwire.net.TcpLink;
import tictacwire.net.Unreachable;
import tictacwire.traffic.Exchange;
import tictacwire.traffic.recording.Flow;

/** A protocol's TCP port: it hosts the server, or relays to the upstream. */
public final class ProtocolPort {
    /** As a port number: let no raw client in. */
    public static final int OFF = -1;

    private final Exchange exchange;
    private final HostedServer server;
    private final Address upstream;
    private final boolean open;
    private final Port port;
    private String remark = "";

    /**
     * Binds the port and sets the protocol's route.
     *
     * @param wanted null for the protocol's default, which gives way if it is taken
     * @param upstream null to host the server
     */
    public ProtocolPort(Exchange exchange, Protocol protocol, InetAddress host, Integer wanted, Address upstream)
            throws IOException {
        this.exchange = exchange;
        this.upstream = upstream;
        server = new HostedServer(exchange, protocol);
        open = wanted == null || wanted != OFF;
        // Even without a public port, the page's moves cross real TCP.
        port = !open
                ? new Port(InetAddress.getLoopbackAddress(), 0)
                : wanted == null ? bindDefault(host) : bind(host, wanted);
        exchange.dialer().addOwnPort(port.number());
        exchange.dialer()
                .setRoute(
                        protocol,
                        upstream != null
                                ? Route.to(upstream)
                                : new Route(Address.of(port.localAddress()), any -> true, true));
    }

    public HostedServer server() {
        return server;
    }

    /** The port that raw clients can use, or null. */
    public Integer number() {
        return open ? port.number() : null;
    }

    /** Null when the server is hosted. */
    public Address upstream() {
        return upstream;
    }

    /** Why the port is not the default one, or nothing. */
    public String remark() {
        return remark;
    }

    /** Where this protocol's players are taken. */
    public Route route() {
        return exchange.dialer().route(server.protocol());
    }

    public void start() {
        port.accept(exchange.loop(), this::accepted);
    }

    public void close() {
        port.close();
    }

    private void accepted(TcpLink link) {
        Protocol protocol = server.protocol();
        Ticket ticket = exchange.dialer().claim(link);
        if (ticket != null) {
            server.serveOwn(link, ticket);
        } else if (!open || link.remote() == null) {
            link.reset();
        } else if (server.admit(link)) {
            Flow.Origin origin =
                    new Flow.Origin(Flow.Source.TCP, "", Address.of(link.remote()), null, upstream == null);
            if (upstream == null) {
                server.serveRaw(link, origin, exchange.rawWish(protocol), flow -> {});
            } else {
                link.relayOnly();
exchange.relay(new Flow(protocol, origin), route(), link, link::feed, failure -> link.reset());
            }
        }
    }

    private Port bind(InetAddress host, int number) throws IOException {
        try {
            return Port.onBothLoopbacks(host, number);
        } catch (BindException e) {
            String id = server.protocol().id();
            throw new IOException(
                    "Cannot listen on port " + number + " for " + id + ": " + e.getMessage()
                            + ". Choose another with --tcp-port " + id + "=PORT, or 0 for any free one.",
                    e);
        }
    }

    private Port bindDefault(InetAddress host) throws IOException {
        int number = server.protocol().facts().defaultPort();
        if (upstream != null && upstream.port() == number && isThisMachine(upstream, host)) {
            remark = number + " is left to the upstream";
            return bind(host, 0);
        }
        try {
            return Port.onBothLoopbacks(host, number);
        } catch (BindException e) {
            remark = number + " is taken";
            return bind(host, 0);
        }
    }

    private static boolean isThisMachine(Address address, InetAddress host) {
        try {
            return Route.to(address).resolve().stream()
                    .anyMatch(resolved -> Dialer.reaches(resolved.getAddress(), host));
        } catch (Unreachable e) {
            return false;
        }
    }
}
