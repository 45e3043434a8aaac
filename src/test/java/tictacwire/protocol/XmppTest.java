package tictacwire.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.referee.Message;
import tictacwire.support.Tcp;
import tictacwire.wire.Text;

class XmppTest extends XmppTalk {
    @Test
    void aNewRoomIsLockedUntilItsOwnerConfiguresIt() {
        assertThat(join(ann, "ann"))
                .isEqualTo(
                        full(
                                "<presence from='ROOM'><game xmlns='MUG'><status>created</status></game></presence><presence from='ROOM/ann'><game xmlns='MUG'><item affiliation='owner'/></game></presence>"));
        assertThat(join(bob, "bob")).contains(error("cancel", "item-not-found"));
        assertThat(ask(ann, "<iq type='get' id='b' to='ROOM'><query xmlns='OWNER'><options/></query></iq>"))
                .contains("mug/tictactoe#config_strike", "mug#roomconfig_maxusers")
                .contains("membersonly", "allowinvites");
        assertThat(
                        ask(
                                ann,
                                "<iq type='set' id='a' to='ROOM'><query xmlns='OWNER'><options><x xmlns='jabber:x:data' type='submit'/></options></query></iq>"))
                .startsWith(full("<iq type='result' id='a' from='ROOM'/>"));
        assertThat(join(bob, "bob"))
                .containsSubsequence(
                        "<status>inactive</status>",
                        "/ann'",
                        full(
                                "<presence from='ROOM/bob'><game xmlns='MUG'><item affiliation='none'/></game></presence>"));
    }

    @Test
    void cancellingRemovesANewRoom() {
        join(ann, "ann");
        assertThat(
                        ask(
                                ann,
                                "<iq type='set' id='a' to='ROOM'><query xmlns='OWNER'><x xmlns='jabber:x:data' type='cancel'/></query></iq>"))
                .contains("type='unavailable'");
        assertThat(join(bob, "bob")).contains("created");
    }

    @Test
    void aSpectatorSeesAWholeRoundAndTheNextOneOpensWithO() {
        startMatch();
        Talk eve = online();
        join(eve, "eve");
        ask(ann, MOVE.formatted(1, 2, 2));
        assertThat(told(eve))
                .isEqualTo(
                        full(
                                "<message from='ROOM/ann' type='chat'><turn xmlns='USER'><move xmlns='TTT' id='1' row='2' col='2'/></turn></message>"
                                        + "<presence from='ROOM'><game xmlns='MUG'><status>active</status><state xmlns='TTT'><rows>3</rows><cols>3</cols><strike>3</strike><next>o</next><board><field row='2' col='2'>x</field></board></state></game></presence>"));
        assertThat(ask(eve, MOVE.formatted(2, 1, 1))).contains(error("auth", "forbidden"));
        ask(bob, MOVE.formatted(2, 3, 1));
        ask(ann, MOVE.formatted(3, 1, 2));
        ask(bob, MOVE.formatted(4, 1, 1));
        ask(ann, MOVE.formatted(5, 3, 2));
        assertThat(told(eve))
                .endsWith(
                        full(
                                "<presence from='ROOM'><game xmlns='MUG'><status>inactive</status><state xmlns='TTT'><rows>3</rows><cols>3</cols><strike>3</strike><next>o</next><board/><won>x</won></state></game></presence>"));
        assertThat(ask(ann, MOVE.formatted(1, 1, 1))).contains(error("cancel", "not-allowed"));
        ask(ann, START);
        assertThat(ask(bob, START)).contains("<status>active</status>", "<next>o</next>");
    }

    @ParameterizedTest
    @CsvSource({"2,2,2", "2,4,1", "2,0,1", "7,1,1", "2,x,1"})
    void anInvalidTurnThrowsTheOffenderOutAndPauses(String id, String row, String col) {
        startMatch();
        ask(ann, MOVE.formatted(1, 2, 2));
        assertThat(ask(bob, MOVE.formatted(id, row, col)))
                .containsSubsequence(
                        error("cancel", "undefined-condition"),
                        full("<invalid-turn xmlns='MUG'/>"),
                        full("<presence from='ROOM/bob' type='unavailable'><invalid-turn xmlns='USER'/>"));
        assertThat(told(ann)).contains("<status>paused</status>").endsWith(full("<pause xmlns='MUG'/></presence>"));
    }

    @Test
    void anOwnerOnlyLosesTheRoleAndCanResume() {
        startMatch();
        ask(ann, MOVE.formatted(1, 2, 2));
        assertThat(ask(ann, MOVE.formatted(2, 1, 1)))
                .contains("<item affiliation='owner'/>", "paused")
                .doesNotContain("unavailable");
        assertThat(ask(bob, START)).contains(error("cancel", "not-allowed"));
        role(ann, "x");
        ask(ann, START);
        assertThat(ask(bob, START)).contains("<status>active</status>", "<field row='2' col='2'>x</field>");
    }

    @Test
    void aDroppedPlayerPausesAndAnEmptyRoomIsRemoved() {
        startMatch();
        ann.hangsUp();
        assertThat(told(bob))
                .contains(
                        full(
                                "<presence from='ROOM/ann' type='unavailable'><game xmlns='MUG'><item affiliation='owner' role='none'/></game></presence>"),
                        "paused");
        assertThat(ask(bob, "<presence to='ROOM/bob' type='unavailable'/>")).contains("type='unavailable'");
        assertThat(join(bob, "bob")).contains("created");
    }

    @Test
    void aChangeOfRolesVoidsTheStartsSoFar() {
        openRoom("", "");
        join(bob, "bob");
        role(ann, "x");
        role(bob, "o");
        ask(ann, START);
        role(bob, "none");
        role(bob, "o");
        assertThat(ask(bob, START)).contains("<start").doesNotContain("active");
    }

    @Test
    void theGameFormSetsTheBoardAndTheOpener() {
        String game = "mug/tictactoe#config_";
        openRoom(
                "",
                field(game + "rows", 5)
                        + field(game + "cols", 10)
                        + field(game + "strike", 4)
                        + field(game + "first", "o"));
        assertThat(join(bob, "bob")).contains("<rows>5</rows><cols>10</cols><strike>4</strike><next>o</next>");
        assertThat(ask(ann, SUBMIT.formatted("", field(game + "strike", 6))))
                .contains(error("modify", "not-acceptable"));
        assertThat(ask(bob, SUBMIT.formatted("", ""))).contains(error("auth", "forbidden"));
    }

    @Test
    void everyRoomOptionThatIsOfferedIsEnforced() {
        String room = "mug#roomconfig_";
        openRoom(
                field(room + "passwordprotectedroom", 1)
                        + field(room + "roomsecret", "s&amp;t")
                        + field(room + "maxusers", 2)
                        + field(room + "publicroom", 0)
                        + field(room + "anonymity", "non-anonymous"),
                "");
        String withPassword =
                "<presence to='ROOM/%s'><game xmlns='MUG' var='TTT'><password>s&amp;t</password></game></presence>";
        assertThat(join(bob, "bob")).contains(error("auth", "not-authorized"));
        assertThat(ask(bob, withPassword.formatted("ann"))).contains(error("cancel", "conflict"));
        assertThat(bob.hears(full(withPassword.formatted("bob"))).said())
                .contains("<item affiliation='owner' jid='guest-");
        assertThat(ask(online(), withPassword.formatted("eve"))).contains(error("wait", "service-unavailable"));
        assertThat(
                        ask(
                                bob,
                                "<iq type='get' id='i' to='games.localhost'><query xmlns='http://jabber.org/protocol/disco#items'/></iq>"))
                .contains("lobby@")
                .doesNotContain("r1@");
        assertThat(ask(ann, SUBMIT.formatted(field(room + "roomsecret", ""), "")))
                .contains(error("modify", "not-acceptable"));
    }

    @Test
    void rolesAndCreationAreRefusedAsTheDraftSays() {
        assertThat(ask(ann, "<presence to='ROOM/ann'><game xmlns='MUG'/></presence>"))
                .contains("bad-request");
        openRoom("", "");
        join(bob, "bob");
        role(ann, "x");
        assertThat(role(bob, "x")).contains(error("cancel", "conflict"));
        assertThat(role(bob, "z")).contains("not-acceptable");
        assertThat(IntStream.rangeClosed(2, 4)
                        .mapToObj(i -> ask(
                                ann,
                                "<presence to='r" + i
                                        + "@games.localhost/ann'><game xmlns='MUG' var='TTT'/></presence>"))
                        .toList()
                        .get(2))
                .as("a fourth room")
                .contains("not-allowed");
    }

    @Test
    void discoveryAndSearchFindARoom() {
        openRoom(field("mug#roomconfig_roomname", "Back &lt;row&gt;"), "");
        String search =
                "<iq type='set' id='s' to='games.localhost'><query xmlns='jabber:iq:search'><x xmlns='jabber:x:data' type='submit'>%s</x></query></iq>";
        assertThat(
                        ask(
                                bob,
                                "<iq type='get' id='i' to='games.localhost'><query xmlns='http://jabber.org/protocol/disco#info'/></iq>"))
                .contains(
                        "<identity category='game' type='multi-user'",
                        full("var='MUG'"),
                        full("var='TTT'"),
                        "jabber:iq:search");
        assertThat(ask(
                        bob,
                        "<iq type='get' id='i' to='ROOM'><query xmlns='http://jabber.org/protocol/disco#info'/></iq>"))
                .contains("name='Back &lt;row&gt;'", "mug_public", "mug#matchinfo");
        assertThat(ask(bob, search.formatted(field("mug#roomsearch_name", "back"))))
                .contains("r1@")
                .doesNotContain("lobby@");
        assertThat(ask(bob, search.formatted(""))).contains("r1@", "lobby@");
        assertThat(ask(bob, search.formatted(field("mug#roomsearch_category", "cards"))))
                .doesNotContain("<item>");
        assertThat(ask(bob, "<iq type='get' id='p'><ping xmlns='urn:xmpp:ping'/></iq>"))
                .isEqualTo("<iq type='result' id='p'/>");
    }

    static Stream<Arguments> badStreams() {
        return Stream.of(
                Arguments.of("<!DOCTYPE a [<!ENTITY b 'c'>]>", "restricted-xml"),
                Arguments.of("<message><body>&b;</body></message>", "restricted-xml"),
                Arguments.of("<message to='&b;'/>", "restricted-xml"),
                Arguments.of("<!-- hi -->", "restricted-xml"),
                Arguments.of("<?php x ?>", "restricted-xml"),
                Arguments.of("<message><a></b>", "not-well-formed"),
                Arguments.of("<message to=x/>", "not-well-formed"),
                Arguments.of("<p:message/>", "not-well-formed"),
                Arguments.of("<xmlns:message/>", "not-well-formed"),
                Arguments.of("<message>\u00ff</message>", "unsupported-encoding"),
                Arguments.of("<message>\u00bc</message>", "unsupported-encoding"),
                Arguments.of("hello", "not-well-formed"),
                Arguments.of("<a>".repeat(30), "policy-violation"),
                Arguments.of("<message><body>" + "a".repeat(17_000), "policy-violation"),
                Arguments.of("<enable xmlns='urn:xmpp:sm:3'/>", "unsupported-stanza-type"));
    }

    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource("badStreams")
    void badXmlGetsItsStreamError(String xml, String condition) {
        assertThat(ann.hears(xml).said())
                .startsWith("<stream:error><" + condition + " xmlns='urn:ietf:params:xml:ns:xmpp-streams'/>")
                .endsWith("</stream:error></stream:stream>");
        ann.closes();
    }

    @Test
    void theHandshakeCannotBeSkipped() {
        assertThat(host.connect().hears(HEADER + "<presence/>").said()).contains("<not-authorized");
        assertThat(host.connect()
                        .hears(HEADER.replace("'localhost'", "'example.org'"))
                        .said())
                .contains("<host-unknown");
        assertThat(host.connect().hears("<!DOCTYPE a>").said()).contains("<stream:stream", "<restricted-xml");
        assertThat(host.connect()
                        .hears(HEADER + "<auth xmlns='urn:ietf:params:xml:ns:xmpp-sasl' mechanism='PLAIN'>AA==</auth>")
                        .said())
                .contains("<invalid-mechanism/>");
    }

    @Test
    void theClientSaysWhenAServerDemandsALogin() {
        Talk talk = Talk.client("xmpp")
                .hears(
                        HEADER
                                + "<stream:features><mechanisms xmlns='urn:ietf:params:xml:ns:xmpp-sasl'><mechanism>SCRAM-SHA-1</mechanism></mechanisms></stream:features>");
        assertThat(talk.failure.message()).contains("demands a login with SCRAM-SHA-1");
    }

    @Test
    void elementsAndAttributesPointAtTheirBytes() {
        Message header = Talk.client("xmpp")
                .hears(HEADER + "<stream:features><a b=\"é\">text</a></stream:features>".replace("é", "\u00c3\u00a9"))
                .passed
                .get(2);
        assertThat(header.fields())
                .extracting(field ->
                        field.depth() + header.text().substring(field.offset(), field.offset() + field.length()))
                .containsExactly(
                        "0" + header.text(), "1<a b=\"\u00c3\u00a9\">text</a>", "2b=\"\u00c3\u00a9\"", "2text");
    }

    @Test
    void secretsAreMaskedAtEverySplit() {
        String plain =
                "<auth mechanism='PLAIN'>AGEAYg==</auth><game><password><![CDATA[a<b]]></password></game><handshake>c0ffee</handshake>"
                        + "<field var='mug#roomconfig_roomsecret'><value>pw</value></field><field var='mug#roomconfig_passwordprotectedroom'><value>1</value></field><response/>x"
                        + "<s:auth\nmechanism='X'>t0ken</s:auth><auth mechanism = 'ANONYMOUS'>=</auth><author>me</author>";
        for (int split = 0; split <= plain.length(); split++) {
            UnaryOperator<byte[]> masker = Catalog.STANDARD.named("xmpp").masker();
            assertThat(new String(masker.apply(Text.bytes(plain.substring(0, split))), UTF_8)
                            + new String(masker.apply(Text.bytes(plain.substring(split))), UTF_8))
                    .isEqualTo(plain.replace("AGEAYg==", "********")
                            .replace("a<b", "***")
                            .replace("c0ffee", "******")
                            .replace("t0ken", "*****")
                            .replace(">pw<", ">**<"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"c0 81", "e0 80 81", "ed a0 80", "f8 88 80 80 80", "c3"})
    void bytesThatAreNoUtf8EndOnlyTheSendersStream(String bytes) {
        openRoom("", "");
        ann.said();
        assertThat(join(online(), "eve" + Tcp.hex(bytes))).contains("<unsupported-encoding");
        ann.says("");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ROOM/",
                "ROOM/a&#x85;",
                "ROOM/a&#x202e;",
                "ROOM/a&#9;b",
                "ROOM/&#xe000;",
                "r&quot;1@games.localhost/a",
                "r 1@games.localhost/a",
                "@games.localhost/a",
                "r@games..localhost/a"
            })
    void anAddressThatRfc7622ForbidsIsRefusedAndTheStreamGoesOn(String to) {
        assertThat(ask(ann, "<presence to='" + to + "'><game xmlns='MUG' var='TTT'/></presence>"))
                .contains(error("modify", "jid-malformed"));
        assertThat(join(ann, "ann")).contains("<status>created");
    }

    @Test
    void nicksAreComparedInTheirComposedForm() {
        openRoom("", "");
        join(online(), "Zo&#xeb;");
        assertThat(join(online(), "Zoe&#x308;")).contains("<conflict");
    }

    @Test
    void stanzasAndStreamsFollowRfc6120() {
        assertThat(ask(ann, "<iq type='get'><ping xmlns='urn:xmpp:ping'/></iq>"))
                .contains(error("modify", "bad-request"));
        assertThat(ask(ann, "<iq type='fetch' id='1'><ping xmlns='urn:xmpp:ping'/></iq>"))
                .contains(error("modify", "bad-request"));
        assertThat(ask(ann, "<iq type='get' id='1' to='games.localhost'><a xmlns='b'/></iq>"))
                .contains(error("cancel", "service-unavailable"));
        assertThat(ask(ann, "<iq type='set' id='1'><bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'/></iq>"))
                .contains(error("cancel", "not-allowed"));
        assertThat(ask(ann, "<stream:error><conflict xmlns='urn:ietf:params:xml:ns:xmpp-streams'/></stream:error>"))
                .isEqualTo("</stream:stream>");
        assertThat(ask(bob, "<message xmlns='jabber:server'/>")).contains("<invalid-namespace");
        assertThat(host.connect().hears(HEADER.replace(" version='1.0'", "")).said())
                .contains("xml:lang='en'", "<unsupported-version");
        assertThat(host.connect()
                        .hears("<?xml version='1.0' encoding='latin1'?>")
                        .said())
                .contains("<unsupported-encoding");
        String auth = "<auth xmlns='urn:ietf:params:xml:ns:xmpp-sasl' mechanism='%s'>%s</auth>";
        assertThat(host.connect()
                        .hears(HEADER + auth.formatted("ANONYMOUS", "!"))
                        .said())
                .contains("<incorrect-encoding");
        assertThat(host.connect()
                        .hears(HEADER + auth.formatted("PLAIN", "").repeat(6))
                        .said())
                .contains("<policy-violation")
                .endsWith("</stream:stream>");
    }
}
