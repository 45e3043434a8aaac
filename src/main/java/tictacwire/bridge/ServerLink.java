package tictacwire.bridge;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.function.Consumer;
import tictacwire.machine.Client;
import tictacwire.machine.Setup;
import tictacwire.net.Driver;
import tictacwire.net.address.Route;
import tictacwire.net.socket.TcpLink;
import tictacwire.traffic.Services;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.tap.Tap;

/** Our client on a recorded TCP connection to a server. It dials again when the client asks. */
final class ServerLink implements Driver.Context {
    final Flow flow;
    final Client<?> client;

    private final Services services;
    private final Route route;
    private final Client.Listener listener;
    private final Consumer<Boolean> congestion;
    private Driver driver;
    private boolean paused;
    private boolean closed;

    ServerLink(
            Services services,
            Flow flow,
            Route route,
            Setup setup,
            Client.Listener listener,
            Consumer<Boolean> congestion) {
        this.services = services;
        this.flow = flow;
        this.route = route;
        this.listener = listener;
        this.congestion = congestion;
        client = flow.protocol().client(setup);
        client.listen(listener);
        services.flows().add(flow);
    }

    /** @param connected runs when the client has started */
    void dial(Runnable connected) {
        services.dialer().dial(route, flow.ticket(), link -> start(link, connected), listener::finished);
    }

    private void start(TcpLink link, Runnable connected) {
        if (closed) {
            link.close();
            return;
        }
        driver = new Driver(services.loop(), client, this);
        Tap tap = new Tap(services.loop(), services.flows(), flow, driver, link, unused -> finishIfIdle());
        client.connected(driver.attach(tap.from(CLIENT)));
        driver.pause(paused);
        link.feed(tap.from(SERVER));
        connected.run();
    }

    /** Whether a connection has been made, though it may have closed between two moves. */
    boolean hasConnected() {
        return driver != null;
    }

    /** Stops or resumes reading from the server. */
    void pause(boolean stop) {
        paused = stop;
        if (driver != null) {
            driver.pause(stop);
        }
    }

    void close() {
        closed = true;
        flow.liftFaults();
        client.dismiss();
        finishIfIdle();
    }

    private void finishIfIdle() {
        if (closed && !flow.isConnected()) {
            services.flows().finish(flow);
        }
    }

    @Override
    public boolean heldSince(long nanos) {
        return flow.heldSince(nanos);
    }

    @Override
    public void redial() {
        dial(() -> {});
    }

    @Override
    public void congested(boolean congested) {
        congestion.accept(congested);
    }
}
