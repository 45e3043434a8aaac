package tictacwire.protocol.xmpp;

/** The way to users who are in no room. */
interface Post {
    /** False when the address is known to be nobody's. */
    boolean reaches(Jid address);

    void deliver(Jid address, Element stanza);
}
