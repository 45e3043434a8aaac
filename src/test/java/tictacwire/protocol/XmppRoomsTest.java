package tictacwire.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parts of Multi-User Gaming beyond a game. Ann is guest-1001, and Bob guest-1002. */
class XmppRoomsTest extends XmppTalk {
    private static final String SAVE = "<iq type='set' id='s' to='ROOM'><save xmlns='OWNER'/></iq>";
    private static final String LOAD = "<iq type='get' id='l' to='ROOM'><load xmlns='OWNER'/></iq>";
    private static final String INVITE =
            "<message to='ROOM'><game xmlns='USER'><invite to='%s'><reason>come</reason></invite></game></message>";
    private static final String CHAT = "<message to='ROOM' type='groupchat'><body>%s</body></message>";

    private String owner(Talk who, String type, String items) {
        return ask(who, "<iq type='" + type + "' id='o' to='ROOM'><query xmlns='OWNER'>" + items + "</query></iq>");
    }

    private static String setting(String name, Object value) {
        return field("mug#roomconfig_" + name, value);
    }

    @Test
    void chatIsTextAndCannotForgeATurn() {
        startMatch();
        ask(
                ann,
                "<message to='ROOM/bob' type='chat'><body>a &lt; b</body><turn xmlns='urn:x'><move row='1' col='1'/></turn></message>");
        assertThat(told(bob)).isEqualTo(full("<message from='ROOM/ann' type='chat'><body>a &lt; b</body></message>"));
        assertThat(ask(bob, CHAT.formatted("hi")))
                .isEqualTo(full("<message from='ROOM/bob' type='groupchat'><body>hi</body></message>"));
        assertThat(ask(bob, "<message to='ROOM/eve'><body>a</body></message>")).contains("item-not-found");
        assertThat(ask(online(), "<message to='ROOM/ann'><body>a</body></message>"))
                .contains("not-acceptable");
        assertThat(ask(bob, CHAT.formatted("a".repeat(1001)))).contains("not-acceptable");
        assertThat(ask(bob, CHAT.formatted("a").repeat(20))).containsOnlyOnce("resource-constraint");
        host.millis += 500;
        assertThat(ask(bob, CHAT.formatted("a"))).doesNotContain("error");
    }

    @Test
    void anInvitationCarriesThePasswordAndMakesAMember() {
        openRoom(setting("membersonly", 1) + setting("passwordprotectedroom", 1) + setting("roomsecret", "pw"), "");
        assertThat(join(bob, "bob")).contains(error("auth", "registration-required"));
        assertThat(ask(ann, INVITE.formatted("nobody@localhost"))).contains("item-not-found");
        ask(ann, INVITE.formatted("guest-1002@localhost"));
        assertThat(told(bob))
                .endsWith(
                        full(
                                "<game xmlns='USER'><invited from='guest-1001@localhost/desk' var='TTT'><reason>come</reason></invited><password>pw</password></game></message>"));
        ask(bob, "<message to='ROOM'><game xmlns='USER'><decline to='guest-1001@localhost'/></game></message>");
        assertThat(told(ann)).contains("<declined from='guest-1002@localhost/desk'/>");
        assertThat(ask(bob, "<presence to='ROOM/bob'><game xmlns='MUG'><password>pw</password></game></presence>"))
                .contains("affiliation='member'");
        assertThat(owner(bob, "get", "<item affiliation='member'/>")).contains("type='result'");
        Talk eve = online();
        owner(ann, "set", "<item affiliation='member' jid='guest-1003@localhost'/>");
        assertThat(told(eve)).contains("<invited ");
        assertThat(ask(bob, INVITE.formatted("guest-1001@localhost"))).contains(error("auth", "forbidden"));
        assertThat(owner(ann, "set", "<item affiliation='none' jid='guest-1002@localhost'/>"))
                .contains(full("from='ROOM/bob' type='unavailable'"));
    }

    @Test
    void aNewNickKeepsTheRole() {
        startMatch();
        assertThat(join(ann, "bob")).contains("conflict");
        join(ann, "anna");
        assertThat(told(bob))
                .startsWith(
                        full(
                                "<presence from='ROOM/ann'><game xmlns='MUG'><item affiliation='owner' role='x' nick='anna'/>"));
        assertThat(ask(ann, MOVE.formatted(1, 1, 1))).startsWith(full("<message from='ROOM/anna'"));
    }

    @Test
    void theOwnerSwapsRolesAndHandsOver() {
        startMatch();
        join(online(), "eve");
        assertThat(owner(bob, "get", "<item role='all'/>")).contains("forbidden");
        assertThat(owner(ann, "get", "<item role='all'/>"))
                .contains("role='x' nick='ann'", "role='o' nick='bob'", "role='none' nick='eve'");
        assertThat(owner(ann, "set", "<item role='x' nick='bob'/>"))
                .contains("conflict")
                .doesNotContain("<presence");
        assertThat(owner(ann, "set", "<item role='x' nick='bob'/><item role='o' nick='ann'/>"))
                .contains("type='result'", "<status>paused</status>");
        assertThat(owner(ann, "set", "<item affiliation='owner' jid='guest-1002@localhost'/>"))
                .contains("affiliation='owner' role='x'", "affiliation='none' role='o'");
        assertThat(owner(ann, "get", "<item affiliation='member'/>")).contains("forbidden");
    }

    @Test
    void anUnmoderatedRoomsOwnerKeepsOutOfAMatch() {
        openRoom(setting("roompolicy", "unmoderated"), "");
        join(bob, "bob");
        role(ann, "x");
        role(bob, "o");
        ask(ann, START);
        ask(bob, START);
        assertThat(List.of(
                        ask(ann, SAVE),
                        owner(ann, "set", "<item role='none' nick='bob'/>"),
                        owner(ann, "set", "<item affiliation='none' jid='a@b'/>")))
                .allMatch(answer -> answer.contains("forbidden"));
        assertThat(owner(ann, "set", "<item affiliation='member' jid='a@b'/>")).contains("type='result'");
        role(bob, "none");
        assertThat(owner(ann, "set", "<item role='o' nick='bob'/>")).contains("type='result'");
    }

    @Test
    void aSavedMatchComesBackPausedAndIsForgottenAfterADay() {
        startMatch();
        ask(ann, MOVE.formatted(1, 1, 2));
        assertThat(ask(ann, SAVE)).contains("type='result'", full("type='unavailable'><saved xmlns='MUG'/>"));
        assertThat(join(bob, "bob")).contains("not-allowed");
        String search =
                "<iq type='set' id='q' to='games.localhost'><query xmlns='jabber:iq:search'><x xmlns='jabber:x:data' type='submit'>%s</x></query></iq>";
        assertThat(ask(bob, search.formatted(""))).doesNotContain("r1@");
        assertThat(ask(bob, search.formatted(field("mug#roomsearch_saved", 1)))).contains("r1@");
        ask(ann, LOAD);
        assertThat(told(bob)).contains("<invited ");
        assertThat(join(bob, "robert"))
                .contains("<status>paused</status>", "<field row='1' col='2'>x</field>", "role='o'");
        join(ann, "ann");
        ask(ann, START);
        assertThat(ask(bob, START)).contains("<status>active</status>", "<next>o</next>");
        ask(ann, SAVE);
        host.millis += 25 * 3600 * 1000L;
        assertThat(ask(ann, LOAD)).contains("item-not-found");
    }

    @ParameterizedTest
    @CsvSource({
        "x........, o, type='result'",
        "xo......., o, type='result'",
        "xx......., o, cannot reach",
        "x........, x, cannot reach",
        "xxxoo...., o, already decided",
        "xoxxoooxx, o, already decided"
    })
    void aStartingPositionMustBeOpenAndReachable(String cells, String next, String answer) {
        join(ann, "ann");
        String fields = IntStream.range(0, 9)
                .filter(i -> cells.charAt(i) != '.')
                .mapToObj(i -> "<field row='%d' col='%d'>%s</field>".formatted(i / 3 + 1, i % 3 + 1, cells.charAt(i)))
                .collect(Collectors.joining());
        assertThat(owner(
                        ann,
                        "set",
                        "<options/><state xmlns='TTT'><next>" + next + "</next><board>" + fields + "</board></state>"))
                .contains(answer);
    }

    @Test
    void eachFieldTakesEffectOrIsRefused() {
        openRoom(setting("chat", "xmpp:talk@example.org?join") + setting("roompolicy", "unmoderated"), "");
        assertThat(ask(
                        bob,
                        "<iq type='get' id='d' to='ROOM'><query xmlns='http://jabber.org/protocol/disco#info'/></iq>"))
                .contains("xmpp:talk@example.org?join", "mug_unmoderated");
        assertThat(owner(ann, "get", "")).contains("<instructions>");
        for (String wrong : List.of(
                setting("chat", "no uri"),
                setting("roompolicy", "strict"),
                setting("publicroom", "yes"),
                setting("colour", "red"),
                setting("roomsecret", "unused"))) {
            assertThat(ask(ann, SUBMIT.formatted(wrong, ""))).contains("not-acceptable");
        }
    }
}
