package tictacwire.host;

import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tictacwire.net.Driver;
import tictacwire.net.address.Address;
import tictacwire.net.address.Route;
import tictacwire.net.socket.TcpLink;
import tictacwire.protocol.xmpp.XmppComponent;
import tictacwire.traffic.Services;
import tictacwire.wire.Text;

/** Keeps the game service attached to a real XMPP server, across that server's restarts. Use it on the loop. */
public final class ComponentLink implements XmppComponent.Listener {
    private static final Logger LOG = LoggerFactory.getLogger("component");
    private static final int RETRY_MILLIS = 1000;
    private static final Map<String, String> HINTS =
            Map.of("not-authorized", " (check --xmpp-secret)", "host-unknown", " (check --xmpp-domain)");

    private final Services services;
    private final Settings settings;
    private XmppComponent component;
    private String lastReason;
    private boolean stopped;

    public record Settings(Address address, String domain, String secret) {
        @Override
        public String toString() {
            return domain + " at " + address;
        }
    }

    public ComponentLink(Services services, Settings settings) {
        this.services = services;
        this.settings = settings;
    }

    public void connect() {
        if (stopped) {
            return;
        }
        services.dialer().dial(Route.to(settings.address()), null, this::start, failure -> detached(failure.message()));
    }

    private void start(TcpLink link) {
        component = new XmppComponent(settings.domain(), settings.secret(), services.hosting(), this);
        Driver driver = new Driver(services.loop(), component, new Driver.Context() {});
        link.liftBacklogLimit();
        component.connected(driver.attach(link));
        link.feed(driver);
    }

    public void stop() {
        stopped = true;
        if (component != null) {
            component.dismiss();
        }
    }

    @Override
    public void attached() {
        lastReason = null;
        LOG.info("Attached as {}", settings);
    }

    @Override
    public void detached(String reason) {
        if (stopped) {
            return;
        }
        if (!reason.equals(lastReason)) {
            String hint = HINTS.entrySet().stream()
                    .filter(known -> reason.contains(known.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse("");
            LOG.warn("Not attached as {}, and trying again every second: {}{}", settings, Text.printable(reason), hint);
        }
        lastReason = reason;
        services.loop().after(RETRY_MILLIS, this::connect);
    }
}
