package tictacwire.protocol.xmpp;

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
import tictacwire.wire.Framer;
import tictacwire.wire.Text;

/** Attaches the game service to a real XMPP server, as XEP-0114 has it. One instance serves one connection. */
public final class XmppComponent implements Machine {
    /** The server passes on whatever its users may send, which is more than we take from a client. */
    private static final int MAX_STANZA = 1024 * 1024;

    private static final int HANDSHAKE_MILLIS = 10_000;

    private final GameService service;
    private final String secret;
    private final Listener listener;
    private final Framer framer = new XmlFramer(MAX_STANZA, Integer.MAX_VALUE);
    private final StanzaReader reader = new StanzaReader();
    private final Map<Jid, User> users = new HashMap<>();
    private Wire wire;
    private Alarm handshake = Alarm.NONE;

    public interface Listener {
        void attached();

        void detached(String reason);
    }

    public XmppComponent(String domain, String secret, Hosting hosting, Listener listener) {
        this.service = new GameService(Jid.parse(domain).domain(), hosting);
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
        framer.feed(bytes);
        for (Framer.Frame frame; wire != null && (frame = framer.next(Framer.Pause.NONE)) != null; ) {
            try {
                if (frame.cut() == Framer.Cut.WHOLE) {
                    handle(reader.read(frame.bytes()));
                } else {
                    end("it sent a stanza of over " + MAX_STANZA + " bytes");
                }
            } catch (StanzaReader.BadXml e) {
                // One user's over-deep stanza must not end everyone's games.
                if (!e.condition.equals("policy-violation")) {
                    end("it sent bad XML: " + e.getMessage());
                }
            }
        }
    }

    private void handle(Element element) {
        if (element.is("stream")) {
            send(Element.of("handshake")
                    .append(sha1(element.get("id") + secret))
                    .toXml());
        } else if (element.is("handshake")) {
            handshake.cancel();
            listener.attached();
        } else if (element.is("error")) {
            end("it sent the stream error " + Stanzas.condition(element));
        } else if (Stanzas.isStanza(element) && element.get("from") != null) {
            Jid from = Jid.parse(element.get("from"));
            User user = users.computeIfAbsent(
                    from,
                    jid -> new User(
                            jid,
                            new Ticket(UUID.randomUUID().toString(), "xmpp", new Ticket.Wish("", null, null, true)),
                            this::send));
            service.handle(user, element);
            if (user.rooms.isEmpty()) {
                users.remove(from);
            }
        }
    }

    @Override
public int held() { return framer.held(); }

@Override
public void disconnected() {
        end("it closed the connection");
    }

    @Override
    public void dismiss() {
        users.values().forEach(service::gone);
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
        users.values().forEach(service::gone);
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
