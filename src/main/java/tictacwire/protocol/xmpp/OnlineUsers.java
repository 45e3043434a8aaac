package tictacwire.protocol.xmpp;

import java.util.HashMap;
import java.util.Map;
import tictacwire.protocol.xmpp.rooms.User;
import tictacwire.protocol.xmpp.rooms.UserRouter;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Jid;

/** Who is online on the hosted server. Each guest has one resource, and its address ends with its connection. */
final class OnlineUsers implements UserRouter {
    private final Map<Jid, User> online = new HashMap<>();

    void add(User user) {
        online.put(user.jid.bare(), user);
    }

    void remove(User user) {
        online.remove(user.jid.bare());
    }

    @Override
    public boolean reaches(Jid address) {
        return online.containsKey(address.bare());
    }

    @Override
    public void deliver(Jid address, Element stanza) {
        if (reaches(address)) {
            online.get(address.bare()).deliver(stanza);
        }
    }
}
