package tictacwire.protocol;

import static org.assertj.core.api.Assertions.assertThat;

/** Two users of a hosted service, and the stanzas that tests of it share. */
abstract class XmppTalk {
    static final String HEADER =
            "<stream:stream xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams' to='localhost' version='1.0'>";
    static final String MOVE =
            "<message to='ROOM' type='chat'><turn xmlns='USER'><move xmlns='TTT' id='%s' row='%s' col='%s'/></turn></message>";
    static final String START = "<message to='ROOM'><start xmlns='USER'/></message>";
    static final String SUBMIT =
            "<iq type='set' id='c' to='ROOM'><query xmlns='OWNER'><options><x xmlns='jabber:x:data' type='submit'>%s</x><options xmlns='TTT'><x xmlns='jabber:x:data' type='submit'>%s</x></options></options></query></iq>";

    final Talk.Host host = new Talk.Host("xmpp", true);
    final Talk ann = online();
    final Talk bob = online();

    /** Writes out the short names that the stanzas here use. */
    static String full(String stanza) {
        String mug = "http://jabber.org/protocol/mug";
        return stanza.replace("'MUG'", "'" + mug + "'")
                .replace("'USER'", "'" + mug + "#user'")
                .replace("'OWNER'", "'" + mug + "#owner'")
                .replace("'TTT'", "'" + mug + "/tictactoe'")
                .replace("'STANZAS'", "'urn:ietf:params:xml:ns:xmpp-stanzas'")
                .replace("ROOM", "r1@games.localhost");
    }

    /** What a client has been told since last asked, without its own address. */
    static String told(Talk talk) {
        return talk.said().replaceAll(" (to|jid)='guest-[^']*'", "");
    }

    static String ask(Talk talk, String stanza) {
        talk.said();
        return told(talk.hears(full(stanza)));
    }

    static String field(String name, Object value) {
        return "<field var='" + name + "'><value>" + value + "</value></field>";
    }

    static String join(Talk talk, String nick) {
        return ask(talk, "<presence to='ROOM/" + nick + "'><game xmlns='MUG' var='TTT'/></presence>");
    }

    static String role(Talk talk, String role) {
        return ask(talk, "<presence to='ROOM'><game xmlns='MUG'><item role='" + role + "'/></game></presence>");
    }

    static String error(String type, String condition) {
        return full("<error type='" + type + "'><" + condition + " xmlns='STANZAS'/>");
    }

    Talk online() {
        Talk talk = host.connect().hears("<?xml version='1.0'?>" + HEADER);
        assertThat(talk.said())
                .endsWith(
                        "<stream:features><mechanisms xmlns='urn:ietf:params:xml:ns:xmpp-sasl'><mechanism>ANONYMOUS</mechanism></mechanisms></stream:features>");
        talk.hears("<auth xmlns='urn:ietf:params:xml:ns:xmpp-sasl' mechanism='ANONYMOUS'/>")
                .says("<success xmlns='urn:ietf:params:xml:ns:xmpp-sasl'/>");
        assertThat(talk.hears(
                                HEADER
                                        + "<iq type='set' id='b'><bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'><resource>desk</resource></bind></iq>")
                        .said())
                .contains("@localhost/desk</jid>");
        return talk;
    }

    void openRoom(String roomFields, String gameFields) {
        join(ann, "ann");
        assertThat(ask(ann, SUBMIT.formatted(roomFields, gameFields)))
                .startsWith(
                        full(
                                "<iq type='result' id='c' from='ROOM'/><presence from='ROOM'><game xmlns='MUG'><configuration-changed/><status>inactive</status>"));
    }

    void startMatch() {
        openRoom("", "");
        join(bob, "bob");
        role(ann, "x");
        role(bob, "o");
        assertThat(ask(ann, START)).isEqualTo(full("<message from='ROOM/ann'><start xmlns='USER'/></message>"));
        assertThat(ask(bob, START))
                .endsWith(
                        full(
                                "<presence from='ROOM'><game xmlns='MUG'><status>active</status><state xmlns='TTT'><rows>3</rows><cols>3</cols><strike>3</strike><next>x</next><board/></state></game></presence>"));
    }
}
