package tictacwire.protocol.xmpp.client;

import java.util.List;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Ns;
import tictacwire.protocol.xmpp.stream.Stanzas;

/** Our client's steps from a new connection to an address. */
final class Login {
    private Login() {}

    static String header(String domain) {
        return Stanzas.header(Ns.CLIENT_STREAM, domain, " version='1.0'");
    }

    static String auth() {
        Element auth = Element.of("auth", Ns.SASL).with("mechanism", "ANONYMOUS");
        return auth.append("=").toXml();
    }

    static String bind() {
        return Requests.iq("set", "bind", null, Element.of("bind", Ns.BIND)).toXml();
    }

    /** Why these stream features leave us no way in, or null. */
    static String problem(Element features) {
        List<String> offered = features.child("mechanisms").children().stream()
                .map(Element::text)
                .toList();
        boolean anonymous = offered.contains("ANONYMOUS");
        if (anonymous && !features.child("starttls").has("required")) {
            return null;
        }
        return "This XMPP server demands "
                + (offered.isEmpty() || anonymous ? "TLS" : "a login with " + String.join(" or ", offered))
                + ". Tictacwire only logs in anonymously, without TLS.";
    }
}
