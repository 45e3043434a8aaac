package tictacwire.protocol.xmpp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import tictacwire.game.Ticket;
import tictacwire.machine.Alarm;
import tictacwire.machine.Hosting;
import tictacwire.machine.Machine;
import tictacwire.machine.Wire;
import tictacwire.protocol.xmpp.rooms.GameService;
import tictacwire.protocol.xmpp.rooms.Room;
import tictacwire.protocol.xmpp.rooms.User;
import tictacwire.protocol.xmpp.rooms.UserRouter;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Jid;
import tictacwire.protocol.xmpp.stream.Ns;
import tictacwire.protocol.xmpp.stream.StanzaError;
import tictacwire.protocol.xmpp.stream.StanzaReader;
import tictacwire.protocol.xmpp.stream.StanzaSplitter;
import tictacwire.protocol.xmpp.stream.Stanzas;
import tictacwire.protocol.xmpp.stream.XmlFramer;
import tictacwire.wire.Text;

/** Attaches the game service to a real XMPP server, as XEP-0114 has it. One instance serves one connection. */
public final class XmppComponent implements Machine {
    /** A client's largest stanza, after the server has escaped every character of it. */
    private static final int MAX_STANZA = 6 * XmlFramer.MAX_STANZA;

    /** The server has many users, but what they make us hold must not end the link that they share. */
    private static final int MAX_SEATS =
            (int) Math.min(50_000, Runtime.getRuntime().maxMemory() / 16 / Room.BYTES);

    private static final int HANDSHAKE_MILLIS = 10_000;

    private final GameService service;
    private final String secret;
    private final Listener listener;
    private final StanzaSplitter splitter = new StanzaSplitter(MAX_STANZA);
    private final StanzaReader reader = new StanzaReader();
    private final Map<Jid, User> users = new HashMap<>();
    private boolean attached;
    private int seats;
    private Wire wire;
    private Alarm handshake = Alarm.NONE;

    public interface Listener {
        void attached();

        void detached(String reason);
    }

    public XmppComponent(String domain, String secret, Hosting hosting, Listener listener) {
        this.service = new GameService(Jid.parse(domain).domain(), hosting, new UserRouter() {
            /** The server would hand our own domain's stanzas back to us. */
            @Override
            public boolean reaches(Jid address) {
                return !address.domain().equals(service.domain);
            }

            @Override
            public void deliver(Jid address, Element stanza) {
                send(stanza.with("to", address).toXml());
            }
        });
        this.secret = secret;
        this.listener = listener;
    }

    @Override
    public void connected(Wire wire) {
        this.wire = wire;
        handshake = wire.timeout(
                HANDSHAKE_MILLIS, () -> end("it did not answer the handshake; is this its component port?"));
        send(Stanzas.DECLARATION + Stanzas.header("jabber:component:accept", service.domain, ""));
    }

    @Override
    public void received(byte[] bytes) {
        splitter.feed(bytes, piece -> {
            if (wire != null) {
                read(piece);
            }
        });
    }

    /** One user's stanza must not end everyone's games, so it is the stanza that is refused. */
    private void read(StanzaSplitter.Piece piece) {
        try {
            if (piece.bytes() == null) {
                refuse(piece, new StanzaError("policy-violation", XmlFramer.TOO_LONG));
            } else {
                handle(reader.read(piece.bytes()));
            }
        } catch (StanzaReader.BadXml e) {
            if (attached) {
                refuse(piece, new StanzaError("bad-request", "The stanza cannot be read."));
            } else {
                end("it sent bad XML: " + e.getMessage());
            }
        }
    }

    private void refuse(StanzaSplitter.Piece piece, StanzaError refusal) {
        String opening = new String(piece.opening(), ISO_8859_1);
        try {
            Element stanza = reader.read(opening.replaceFirst("/?>$", "/>").getBytes(ISO_8859_1));
            if (Stanzas.isStanza(stanza) && StanzaError.mayAnswer(stanza) && stanza.get("from") != null) {
                send(refusal.answer(stanza).with("to", stanza.get("from")).toXml());
            }
        } catch (StanzaReader.BadXml e) {
            // Not even its sender is known.
        }
    }

    private void handle(Element element) {
        if (element.is("stream")) {
            String digest = sha1(element.get("id") + secret);
            send(Element.of("handshake").append(digest).toXml());
        } else if (element.equals(StanzaReader.STREAM_END)) {
            end("it closed the stream");
        } else if (element.is("handshake") && !attached) {
            attached = true;
            handshake.cancel();
            listener.attached();
        } else if (element.is("error", Ns.STREAMS)) {
            end("it sent the stream error " + Stanzas.condition(element));
        } else if (Stanzas.isStanza(element) && element.get("from") != null) {
            Jid from = Jid.parse(element.get("from"));
            User user = users.computeIfAbsent(from, this::newUser);
            int before = user.rooms.size();
            user.mayJoin = seats < MAX_SEATS;
            service.handle(user, element);
            seats += user.rooms.size() - before;
            if (seats >= MAX_SEATS) {
                // Users who were removed from a room are still counted, so count again.
                users.values().removeIf(one -> one.rooms.isEmpty());
                seats = users.values().stream()
                        .mapToInt(one -> one.rooms.size())
                        .sum();
            }
            if (user.rooms.isEmpty()) {
                users.remove(from);
            }
        }
    }

    private User newUser(Jid jid) {
        Ticket.Request anyone = new Ticket.Request("", null, null, true);
        return new User(jid, new Ticket(UUID.randomUUID().toString(), "xmpp", anyone), this::send);
    }

    /** What the link holds has bounds of its own, and closing it to free memory would end every room. */
    @Override
    public int held() {
        return 0;
    }

    @Override
    public void shed(String reason) {
        end(reason);
    }

    @Override
    public void disconnected() {
        end("it closed the connection");
    }

    @Override
    public void dismiss() {
        users.values().forEach(service::removeUser);
        end("we are stopping");
    }

    private void end(String reason) {
        if (wire == null) {
            return;
        }
        send(Stanzas.STREAM_END);
        wire.close();
        wire = null;
        handshake.cancel();
        users.values().forEach(service::removeUser);
        listener.detached(reason);
    }

    private void send(String xml) {
        if (wire != null) {
            wire.send(Text.bytes(xml));
        }
    }

    private static String sha1(String text) {
        try {
            return Text.hex(MessageDigest.getInstance("SHA-1").digest(Text.bytes(text)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-1.", e);
        }
    }
}
