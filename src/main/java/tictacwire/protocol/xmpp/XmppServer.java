package tictacwire.protocol.xmpp;

import java.util.Set;
import java.util.regex.Pattern;
import tictacwire.game.Ticket;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.protocol.xmpp.referee.XmppReferee;
import tictacwire.protocol.xmpp.rooms.Discovery;
import tictacwire.protocol.xmpp.rooms.GameService;
import tictacwire.protocol.xmpp.rooms.Room;
import tictacwire.protocol.xmpp.rooms.User;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Jid;
import tictacwire.protocol.xmpp.stream.Ns;
import tictacwire.protocol.xmpp.stream.StanzaError;
import tictacwire.protocol.xmpp.stream.StanzaReader;
import tictacwire.protocol.xmpp.stream.Stanzas;
import tictacwire.protocol.xmpp.stream.XmlFramer;
import tictacwire.referee.Message;
import tictacwire.wire.Text;

/** A small client-to-server endpoint: stream, anonymous login and binding, in front of the game service. */
final class XmppServer extends Server<XmppReferee> {
    static final String DOMAIN = "localhost";

    /** RFC 6120 asks for between two and five. */
    private static final int MAX_RETRIES = 5;

    private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/]*+={0,2}");

    private final GameService service;
    private final OnlineUsers users;
    private final String id;
    private boolean streamOpen;
    private int refusedLogins;
    private User user;

    XmppServer(Protocol protocol, Hosting hosting, Ticket ticket, GameService service, OnlineUsers users, String id) {
        super(protocol, XmppReferee.ofStreamAlone(), hosting, ticket);
        this.users = users;
        this.service = service;
        this.id = id;
    }

    @Override
    protected boolean isInHandshake() {
        return user == null;
    }

    @Override
    protected void handle(Message message) {
        Element element = referee.element();
        if (message.isRejected()) {
            fail(referee.streamError(), message.rejection().text());
        } else if (element.equals(StanzaReader.STREAM_END) || element.is("error", Ns.STREAMS)) {
            endStream();
        } else if (element.is("stream")) {
            openStream(element);
        } else if (element.is("auth")) {
            logIn(element);
        } else if (element.is("abort", Ns.SASL) && !referee.isLoggedIn()) {
            refuseLogin("aborted");
        } else if (Stanzas.isStanza(element) && !Ns.CLIENT_STREAM.equals(element.namespace())) {
            fail("invalid-namespace", "A stanza is in the namespace " + Ns.CLIENT_STREAM + ".");
        } else if (referee.in(XmppReferee.BINDING)) {
            bind(element);
        } else if (Stanzas.isStanza(element)) {
            route(element);
        } else if (!message.is(Message.FILLER)) {
            fail("unsupported-stanza-type", "This server offers no <" + Text.clip(element.name(), 40) + ">.");
        }
    }

    @Override
    protected int heldForGames() {
        int bytes = 0;
        for (Room room : user == null ? Set.<Room>of() : user.rooms) {
            bytes += Room.BYTES + room.heldBytes();
        }
        // The first room is part of what any connection takes.
        return Math.max(0, bytes - Room.BYTES);
    }

    private void openStream(Element header) {
        sendHeader();
        if (header.get("to") != null && !header.get("to").equalsIgnoreCase(DOMAIN)) {
            fail("host-unknown", "This server's domain is " + DOMAIN + ".");
            return;
        }
        // A header without a version is of the time before SASL, and any later version gets ours.
        if (Text.number(String.valueOf(header.get("version")).split("\\.", 2)[0]) < 1) {
            fail("unsupported-version", "This server needs version='1.0' in the stream's header.");
            return;
        }
        Element feature = referee.isLoggedIn()
                ? Element.of("bind", Ns.BIND)
                : Element.of("mechanisms", Ns.SASL).addText("mechanism", "ANONYMOUS");
        send(Element.of("stream:features").add(feature).toXml());
    }

    private void sendHeader() {
        streamOpen = true;
        String streamId = id + (referee.isLoggedIn() ? "b" : "a");
        String attributes = " from='" + DOMAIN + "' id='" + streamId + "' version='1.0' xml:lang='en'";
        send(Stanzas.DECLARATION + Stanzas.header(Ns.CLIENT_STREAM, "", attributes));
    }

    private void logIn(Element auth) {
        if (!"ANONYMOUS".equals(auth.get("mechanism"))) {
            refuseLogin("invalid-mechanism");
        } else if (!BASE64.matcher(auth.text()).matches()) {
            refuseLogin("incorrect-encoding");
        } else {
            streamOpen = false;
            send(Element.of("success", Ns.SASL).toXml());
        }
    }

    private void refuseLogin(String condition) {
        send(Element.of("failure", Ns.SASL).add(Element.of(condition)).toXml());
        if (++refusedLogins > MAX_RETRIES) {
            fail("policy-violation", "Too many logins have failed. Use the mechanism ANONYMOUS.");
        }
    }

    private void bind(Element iq) {
        try {
            String resource =
                    Jid.resource(Text.clip(iq.first().child("resource").text(), 100));
            Jid jid = new Jid("guest-" + id, DOMAIN, resource.isEmpty() ? "game" : resource);
            user = new User(jid, ticket, text -> sendUnjudged(Text.bytes(text)));
            users.add(user);
            Element bound = Element.of("bind", Ns.BIND).addText("jid", jid);
            send(Stanzas.result(iq).add(bound).toXml());
        } catch (StanzaError e) {
            send(new StanzaError("bad-request", e.getMessage()).answer(iq).toXml());
        }
    }

    private void route(Element stanza) {
        try {
            Stanzas.requireShape(stanza);
            route(stanza, Jid.enforce(stanza.get("to")));
        } catch (StanzaError refusal) {
            if (StanzaError.mayAnswer(stanza)) {
                user.deliver(refusal.answer(stanza));
            }
        }
    }

    private void route(Element stanza, Jid to) throws StanzaError {
        boolean toUs = to.domain().isEmpty() || to.equals(Jid.parse(DOMAIN)) || to.equals(user.jid.bare());
        if (to.domain().equals(service.domain)) {
            service.route(user, to, stanza);
        } else if (toUs && stanza.is("presence")) {
            if (stanza.hasType("unavailable")) {
                service.removeUser(user);
            }
        } else if (StanzaError.mayAnswer(stanza)) {
            Element answer = toUs && Stanzas.isRequest(stanza) ? answer(stanza) : null;
            if (answer == null) {
                throw new StanzaError(
                        toUs || to.domain().equals(DOMAIN) ? "service-unavailable" : "remote-server-not-found",
                        "The games are at " + service.domain + ".");
            }
            user.deliver(answer);
        }
    }

    /** The result of a request to the server itself, or null if it has none. */
    private Element answer(Element iq) throws StanzaError {
        Element result = Stanzas.result(iq);
        return switch (String.valueOf(iq.first().namespace())) {
            case Ns.PING, Ns.SESSION -> result;
            case Ns.BIND -> throw new StanzaError("not-allowed", "This stream has its resource.");
            case Ns.ROSTER -> iq.hasType("get") ? result.add(Element.of("query", Ns.ROSTER)) : null;
            case Ns.INFO -> result.add(Discovery.info("server", "im", "Tictacwire", Ns.PING));
            case Ns.ITEMS ->
                result.add(Element.of("query", Ns.ITEMS).add(Element.of("item").with("jid", service.domain)));
            default -> null;
        };
    }

    @Override
    protected boolean waitsForAnother() {
        return user != null
                && !user.rooms.isEmpty()
                && user.rooms.stream().noneMatch(room -> room.match.waitsFor(room.occupant(user)));
    }

    @Override
    protected void refuse(String reason) {
        fail("resource-constraint", reason);
    }

    @Override
    protected void overflowed() {
        fail("policy-violation", XmlFramer.TOO_LONG);
    }

    @Override
    protected void timedOut() {
        fail("connection-timeout", "The connection was idle for too long.");
    }

    @Override
    public void dismiss() {
        fail("system-shutdown", "The server has ended this connection.");
    }

    private void fail(String condition, String text) {
        if (!streamOpen) {
            sendHeader();
        }
        send(Stanzas.streamError(condition, text));
        endStream();
    }

    private void endStream() {
        if (streamOpen) {
            send(Stanzas.STREAM_END);
        }
        close();
    }

    @Override
    protected void leaveGames() {
        if (user != null) {
            users.remove(user);
            service.removeUser(user);
        }
    }
}
