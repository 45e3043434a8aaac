package tictacwire.host;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import tictacwire.game.Ticket;
import tictacwire.machine.Machine;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.machine.Wire;
import tictacwire.net.Driver;
import tictacwire.net.socket.TcpLink;
import tictacwire.traffic.Services;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.tap.Tap;

/** One protocol's own server: gives each connection a state machine. */
public final class HostedServer {
    /** Connections that are kept open without an answer when the server is full. Each takes a descriptor. */
    private static final int MAX_UNANSWERED = 256;

    private final Services services;
    private final Protocol protocol;
    private final Server.Factory machines;

    private int unanswered;

    public HostedServer(Services services, Protocol protocol) {
        this.services = services;
        this.protocol = protocol;
        machines = protocol.host(services.hosting());
    }

    public Protocol protocol() {
        return protocol;
    }

    /** Serves a connection that our bridge dialled, and records at its own end. */
    void serveOwn(TcpLink link, Ticket ticket) {
        Server<?> machine = machines.serve(ticket);
        Flow flow = services.flows().get(ticket.id());
        Driver driver = driver(machine, ticket, () -> flow);
        if (flow != null) {
            flow.onDismiss(reason -> machine.dismiss());
        }
        machine.connected(driver.attach(link));
        link.feed(driver);
    }

    /** Serves and records a raw client; {@code prepare} sees its flow before the first byte passes. */
    void serveRaw(TcpLink link, Flow.Origin origin, Ticket.Request request, Consumer<Flow> prepare) {
        Flow flow = services.flows().add(new Flow(protocol, origin));
        Ticket ticket = flow.issueTicket(request);
        Server<?> machine = machines.serve(ticket);
        Driver driver = driver(machine, ticket, () -> Objects.requireNonNullElse(flow.successor(), flow));
        Tap tap = new Tap(services.loop(), services.flows(), flow, link, driver, services.flows()::finish);
        flow.onDismiss(reason -> machine.dismiss());
        Wire wire = driver.attach(tap.from(SERVER));
        prepare.accept(flow);
        machine.connected(wire);
        link.feed(tap.from(CLIENT));
    }

    /** Counts a raw client in, or refuses it in the protocol's own way. */
    boolean admit(TcpLink link) {
        if (services.capacity().take()) {
            link.whenClosed(services.capacity()::release);
            return true;
        }
        Server<?> machine = machines.serve(new Ticket("", protocol.id(), services.rawRequest(protocol)));
        Driver driver = new Driver(services.loop(), machine, new Driver.Context() {});
        machine.turnAway(driver.attach(link));
        if (machine.isOpen() && unanswered < MAX_UNANSWERED) {
            unanswered++;
            link.whenClosed(() -> unanswered--);
            link.feed(driver);
        } else {
            machine.shed(Server.FULL);
        }
        return false;
    }

    private Driver driver(Machine machine, Ticket ticket, Supplier<Flow> flow) {
        return new Driver(services.loop(), machine, new Driver.Context() {
            @Override
            public boolean heldSince(long nanos) {
                Ticket opponent = ticket.opponent();
                Flow other = opponent == null ? null : services.flows().get(opponent.id());
                return (flow.get() != null && flow.get().heldSince(nanos)) || (other != null && other.heldSince(nanos));
            }
        });
    }
}
