package tictacwire.protocol.xmpp;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import tictacwire.game.Ticket;

/** A full address that talks to the game service, and the way back to it. */
final class User {
    final Jid jid;
    final Ticket ticket;
    final Set<Room> rooms = new LinkedHashSet<>();
    final Allowance allowance = new Allowance();
    /** False while there is no memory for a further seat. */
    boolean mayJoin = true;

    private final Consumer<String> outbox;

    User(Jid jid, Ticket ticket, Consumer<String> outbox) {
        this.jid = jid;
        this.ticket = ticket;
        this.outbox = outbox;
    }

    void deliver(Element stanza) {
        outbox.accept(stanza.with("to", jid).toXml());
    }
}
