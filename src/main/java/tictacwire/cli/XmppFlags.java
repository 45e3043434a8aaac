package tictacwire.cli;

import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Option;
import tictacwire.protocol.xmpp.XmppProtocol;

/** How to find the game service on an XMPP server that is not ours. */
final class XmppFlags {
    @Option(
            names = "--xmpp-domain",
            paramLabel = "DOMAIN",
            description = "The game service's domain on a real XMPP server (default: games.localhost).")
    String service = XmppProtocol.DEFAULT_SERVICE;

    @Option(
            names = "--xmpp-login-domain",
            paramLabel = "DOMAIN",
            description = "The domain to log in to there (default: the service's parent).")
    String loginDomain;

    Map<String, String> clientSettings() {
        Map<String, String> settings = new HashMap<>(Map.of(XmppProtocol.SERVICE, service.strip()));
        if (loginDomain != null) {
            settings.put(XmppProtocol.LOGIN_DOMAIN, loginDomain.strip());
        }
        return settings;
    }
}
