package tictacwire.protocol.xmpp;

import java.util.ArrayList;
import java.util.List;

/** A nick in a room. A guest has no users: it stands for a bot or for a player on another connection. */
final class Occupant {
    final String nick;
    final boolean owner;
    final List<User> users = new ArrayList<>();
    String role;
    boolean ready;

    Occupant(String nick, boolean owner) {
        this.nick = nick;
        this.owner = owner;
    }

    boolean isGuest() {
        return users.isEmpty();
    }

    void deliver(Element stanza) {
        List.copyOf(users).forEach(user -> user.deliver(stanza));
    }

    Element item() {
        return Element.of("item").with("affiliation", owner ? "owner" : "none").with("role", role);
    }
}
