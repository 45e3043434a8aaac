package tictacwire.protocol.xmpp.stream;

/** The namespaces in use. */
public final class Ns {
    public static final String CLIENT_STREAM = "jabber:client";
    public static final String STREAMS = "http://etherx.jabber.org/streams";
    static final String STREAM_ERRORS = "urn:ietf:params:xml:ns:xmpp-streams";
    static final String STANZAS = "urn:ietf:params:xml:ns:xmpp-stanzas";
    public static final String SASL = "urn:ietf:params:xml:ns:xmpp-sasl";
    public static final String BIND = "urn:ietf:params:xml:ns:xmpp-bind";
    public static final String SESSION = "urn:ietf:params:xml:ns:xmpp-session";
    public static final String PING = "urn:xmpp:ping";
    public static final String ROSTER = "jabber:iq:roster";
    public static final String SEARCH = "jabber:iq:search";
    public static final String DATA = "jabber:x:data";
    public static final String INFO = "http://jabber.org/protocol/disco#info";
    public static final String ITEMS = "http://jabber.org/protocol/disco#items";
    public static final String MUG = "http://jabber.org/protocol/mug";
    public static final String USER = MUG + "#user";
    public static final String OWNER = MUG + "#owner";
    public static final String TTT = MUG + "/tictactoe";

    private Ns() {}
}
