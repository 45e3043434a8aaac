package tictacwire.protocol.xmpp.rooms;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Jid;

/** A nick in a room. A guest has no users: it stands for a bot or for a player on another connection. */
final class Occupant {
    final List<User> users = new ArrayList<>();
    /** The requests of other occupants that it has yet to answer, by the id under which they were passed on. */
    final Map<String, Question> questions = new LinkedHashMap<>(0);

    String nick;
    String role;
    boolean ready;

    /** @param id the asker's own */
    record Question(User asker, String id) {
        /** As much of the request as an answer needs. */
        Element sentTo(Jid address) {
            return Element.of("iq").with("id", id).with("to", address);
        }
    }

    Occupant(String nick) {
        this.nick = nick;
    }

    boolean isGuest() {
        return users.isEmpty();
    }

    /** Its bare address; null for a guest. */
    Jid account() {
        return isGuest() ? null : users.get(0).jid.bare();
    }

    void deliver(Element stanza) {
        List.copyOf(users).forEach(user -> user.deliver(stanza));
    }
}
