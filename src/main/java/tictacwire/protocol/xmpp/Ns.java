package tictacwire.protocol.xmpp;

/** The namespaces in use. */
final class Ns {
    static final String CLIENT_STREAM = "jabber:client";
    static final String STREAMS = "http://etherx.jabber.org/streams";
    static final String STREAM_ERRORS = "urn:ietf:params:xml:ns:xmpp-streams";
    static final String STANZAS = "urn:ietf:params:xml:ns:xmpp-stanzas";
    static final String SASL = "urn:ietf:params:xml:ns:xmpp-sasl";
    static final String BIND = "urn:ietf:params:xml:ns:xmpp-bind";
    static final String SESSION = "urn:ietf:params:xml:ns:xmpp-session";
    static final String PING = "urn:xmpp:ping";
    static final String ROSTER = "jabber:iq:roster";
    static final String SEARCH = "jabber:iq:search";
    static final String DATA = "jabber:x:data";
    static final String INFO = "http://jabber.org/protocol/disco#info";
    static final String ITEMS = "http://jabber.org/protocol/disco#items";
    static final String MUG = "http://jabber.org/protocol/mug";
    static final String USER = MUG + "#user";
    static final String OWNER = MUG + "#owner";
    static final String TTT = MUG + "/tictactoe";

    private Ns() {}
}
