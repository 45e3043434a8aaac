package tictacwire.protocol.xmpp.rooms;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import tictacwire.game.Ticket;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Jid;

/** A full address that talks to the game service, and the way back to it. */
public final class User {
    public final Jid jid;
    final Ticket ticket;
    public final Set<Room> rooms = new LinkedHashSet<>();
    final RateLimiter rateLimiter = new RateLimiter();
    /** False while there is no memory for a further seat. */
    public boolean mayJoin = true;

    private final Consumer<String> outbox;

    public User(Jid jid, Ticket ticket, Consumer<String> outbox) {
        this.jid = jid;
        this.ticket = ticket;
        this.outbox = outbox;
    }

    public void deliver(Element stanza) {
        outbox.accept(stanza.with("to", jid).toXml());
    }
}
