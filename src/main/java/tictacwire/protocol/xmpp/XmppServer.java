package tictacwire.protocol.xmpp;

import tictacwire.game.Ticket;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.referee.Message;
import tictacwire.wire.Text;

/** A small client-to-server endpoint: stream, anonymous login and binding, in front of the game service. */
final class XmppServer extends Server<XmppReferee> {
    static final String DOMAIN = "localhost";

    private final GameService service;
    private final String id;
    private boolean streamOpen;
    private User user;

    XmppServer(Protocol protocol, Hosting hosting, Ticket ticket, GameService service, String id) {
        super(protocol, new XmppReferee(), hosting, ticket);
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
        } else if (element.equals(StanzaReader.STREAM_END)) {
            endStream();
        } else if (element.is("stream")) {
            openStream(element);
        } else if (element.is("auth")) {
            logIn("ANONYMOUS".equals(element.get("mechanism")));
        } else if (referee.in(XmppReferee.BINDING)) {
            bind(element);
        } else if (Stanzas.isStanza(element)) {
            route(element);
        } else if (!message.is(Message.FILLER)) {
            fail("unsupported-stanza-type", "This server offers no <" + element.name() + ">.");
        }
    }

    private void openStream(Element header) {
        sendHeader();
        if (header.get("to") != null && !header.get("to").equalsIgnoreCase(DOMAIN)) {
            fail("host-unknown", "This server's domain is " + DOMAIN + ".");
            return;
        }
        Element feature = referee.isLoggedIn()
                ? Element.of("bind", Ns.BIND)
                : Element.of("mechanisms", Ns.SASL).add(Element.of("mechanism").append("ANONYMOUS"));
        send(Element.of("stream:features").add(feature).toXml());
    }

    private void sendHeader() {
        streamOpen = true;
        send(Stanzas.DECLARATION
                + Stanzas.header(
                        Ns.CLIENT_STREAM,
                        "",
                        " from='" + DOMAIN + "' id='" + id + (referee.isLoggedIn() ? "b" : "a") + "' version='1.0'"));
    }

    private void logIn(boolean anonymous) {
        streamOpen = !anonymous;
        send((anonymous
                        ? Element.of("success", Ns.SASL)
                        : Element.of("failure", Ns.SASL).add(Element.of("invalid-mechanism")))
                .toXml());
    }

    private void bind(Element iq) {
        String resource = Text.clip(iq.first().child("resource").text(), 100);
        user = new User(new Jid("guest-" + id, DOMAIN, resource.isEmpty() ? "game" : resource), ticket, this::send);
        send(Stanzas.result(iq)
                .add(Element.of("bind", Ns.BIND).add(Element.of("jid").append(user.jid)))
                .toXml());
    }

    private void route(Element stanza) {
        Jid to = Jid.parse(stanza.get("to"));
        boolean toUs = to.domain().isEmpty() || to.equals(Jid.parse(DOMAIN)) || to.equals(user.jid.bare());
        if (to.domain().equals(service.domain)) {
            service.handle(user, stanza);
        } else if (toUs && stanza.is("presence")) {
            if (stanza.hasType("unavailable")) {
                service.gone(user);
            }
        } else if (Refusal.mayAnswer(stanza)) {
            boolean known = toUs || to.domain().equals(DOMAIN);
            Element answer = toUs && Stanzas.isRequest(stanza) ? answer(stanza) : null;
            user.deliver(
                    answer != null
                            ? answer
                            : new Refusal(
                                            known ? "service-unavailable" : "remote-server-not-found",
                                            "The games are at " + service.domain + ".")
                                    .answer(stanza));
        }
    }

    /** The result of a request to the server itself, or null if it has none. */
    private Element answer(Element iq) {
        Element result = Stanzas.result(iq);
        return switch (String.valueOf(iq.first().namespace())) {
            case Ns.PING, Ns.SESSION -> result;
            case Ns.ROSTER -> iq.hasType("get") ? result.add(Element.of("query", Ns.ROSTER)) : null;
            case Ns.INFO -> result.add(Discovery.info("server", "im", "Tictacwire", Ns.PING));
            case Ns.ITEMS ->
                result.add(Element.of("query", Ns.ITEMS).add(Element.of("item").with("jid", service.domain)));
            default -> null;
        };
    }

    @Override
    protected void refuse() {
        fail("resource-constraint", "The server is full.");
    }

    @Override
    protected void overflowed() {
        fail("policy-violation", "A stanza may have " + XmlFramer.MAX_STANZA + " bytes.");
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
            service.gone(user);
        }
    }
}
