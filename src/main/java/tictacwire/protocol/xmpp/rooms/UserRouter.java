package tictacwire.protocol.xmpp.rooms;

import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Jid;

/** The way to users who are in no room. */
public interface UserRouter {
    /** False when the address is known to be nobody's. */
    boolean reaches(Jid address);

    void deliver(Jid address, Element stanza);
}
