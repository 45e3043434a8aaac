package tictacwire.protocol.xmpp;

import java.util.List;
import java.util.function.Consumer;
import tictacwire.game.Board;
import tictacwire.machine.Trial;
import tictacwire.protocol.xmpp.client.Requests;
import tictacwire.protocol.xmpp.referee.RoomView;
import tictacwire.protocol.xmpp.referee.XmppRules;
import tictacwire.protocol.xmpp.rooms.GameState;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Jid;
import tictacwire.protocol.xmpp.stream.Ns;
import tictacwire.protocol.xmpp.stream.Stanzas;
import tictacwire.referee.Message;
import tictacwire.referee.Scene;
import tictacwire.wire.Text;

/** The parts of Multi-User Gaming that a game does not need. A service that refuses or ignores one is not held to it. */
final class OptionalScenarios {
    static final List<Trial> ALL = List.of(
            scenario("passes on a private message", OptionalScenarios::privateMessage),
            scenario("passes on room chat", OptionalScenarios::chat),
            scenario("passes on an invitation and its declining", OptionalScenarios::invite),
            scenario("lets an occupant change its nick", OptionalScenarios::rename),
            scenario("passes on discovery to an occupant", OptionalScenarios::discover),
            scenario("keeps a member list", OptionalScenarios::members),
            scenario("lets the owner list and revoke roles", OptionalScenarios::roles),
            scenario("hands a room over", OptionalScenarios::handOver),
            scenario("saves and loads a match", OptionalScenarios::saveAndLoad),
            scenario("starts from a given position", OptionalScenarios::position));

    private static final String WORDS = "good luck";
    private static final int MAX_WAITS = 3;

    private final Trial.Table table;
    private final Trial.Tester owner;
    private final Trial.Tester other;
    private final Jid room;

    private OptionalScenarios(Trial.Table table) {
        this.table = table;
        Trial.Tester onTurn = table.midGame();
        owner = view(onTurn).owner ? onTurn : onTurn.opponent();
        other = owner.opponent();
        room = view(owner).room;
    }

    private static Trial scenario(String name, Consumer<OptionalScenarios> script) {
        return Trial.advised(name, table -> script.accept(new OptionalScenarios(table)));
    }

    private static RoomView view(Trial.Tester tester) {
        return XmppScenarios.referee(tester).room();
    }

    private static Jid address(Trial.Tester tester) {
        return XmppScenarios.referee(tester).jid();
    }

    private static void send(Trial.Tester tester, Element stanza) {
        tester.send(Text.bytes(stanza.toXml()));
    }

    /** Sends a stanza, and returns the message that shows the service to offer this. */
    private Message exchange(Trial.Tester sender, Element stanza, Trial.Tester receiver, String kind) {
        send(sender, stanza);
        if (stanza.is("iq")) {
            sender.settle();
        }
        Message answer = null;
        for (int i = 0; i < MAX_WAITS && answer == null; i++) {
            table.skipIf(
                    sender.heard().stream().anyMatch(message -> message.is("error")),
                    "The service does not offer this, and need not.");
            answer = receiver.heard().stream()
                    .filter(message -> message.is(kind))
                    .findFirst()
                    .orElse(null);
            if (answer == null) {
                sender.linger();
            }
        }
        table.skipIf(answer == null, "The service ignores this, and need not offer it.");
        return answer;
    }

    private static void requireText(Trial.Tester tester, Message message, String part, String fault) {
        tester.demand(message.text().contains(part), XmppRules.EXTRAS, fault, part);
    }

    private void privateMessage() {
        Message got = exchange(owner, Requests.chat(room.with(view(other).nick), WORDS), other, "private");
        requireText(other, got, WORDS, "The text is lost.");
        requireText(
                other,
                got,
                room.with(view(owner).nick).toString(),
                "The message is not from the sender's address in the room.");
    }

    private void chat() {
        requireText(other, exchange(owner, Requests.chat(room, WORDS), other, "chat"), WORDS, "The text is lost.");
    }

    private void invite() {
        Trial.Tester guest = table.midGame();
        requireText(
                guest,
                exchange(owner, Requests.viaRoom(room, "invite", address(guest)), guest, "invited"),
                room.toString(),
                "The invitation does not name the room.");
        send(guest, Requests.viaRoom(room, "decline", address(owner)));
        owner.expect(XmppRules.EXTRAS, "a message with declined", message -> message.is("declined"));
    }

    private void rename() {
        requireText(
                other,
                exchange(
                        owner,
                        Element.of("presence").with("to", room.with("renamed")).add(Stanzas.game()),
                        other,
                        "rename"),
                "renamed",
                "The new nick is not told.");
        owner.await(
                XmppRules.EXTRAS,
                "a presence with the new nick",
                () -> view(owner).nick.equals("renamed"));
        owner.playOut();
    }

    private void discover() {
        requireText(
                owner,
                exchange(
                        owner,
                        Requests.iq("get", "who", room.with(view(other).nick), Element.of("query", Ns.INFO)),
                        owner,
                        "iq"),
                Ns.INFO,
                "The answer is no discovery result.");
    }

    private static Element item(String attribute, Object value) {
        return Element.of("item").with(attribute, value);
    }

    private void members() {
        exchange(
                owner,
                Requests.asOwner(
                        "set",
                        room,
                        item("affiliation", "member").with("jid", address(other).bare())),
                owner,
                "iq");
        requireText(
                owner,
                exchange(owner, Requests.asOwner("get", room, item("affiliation", "member")), owner, "iq"),
                address(other).bare().toString(),
                "The member who was just added is not listed.");
    }

    private void roles() {
        requireText(
                owner,
                exchange(owner, Requests.asOwner("get", room, item("role", "all")), owner, "iq"),
                view(other).nick,
                "A player is missing from the list of roles.");
        other.client().setManual(true);
        exchange(
                owner, Requests.asOwner("set", room, item("role", "none").with("nick", view(other).nick)), owner, "iq");
        owner.await(
                XmppRules.PAUSE,
                "the status paused",
                () -> owner.client().scene().phase() == Scene.Phase.PAUSED);
    }

    private void handOver() {
        exchange(
                owner,
                Requests.asOwner(
                        "set",
                        room,
                        item("affiliation", "owner").with("jid", address(other).bare())),
                owner,
                "iq");
        other.await(XmppRules.EXTRAS, "a presence with the affiliation owner", () -> view(other).owner);
    }

    private void saveAndLoad() {
        Board board = owner.client().scene().board();
        List.of(owner, other).forEach(tester -> tester.client().setManual(true));
        exchange(owner, Requests.iq("set", "save", room, Element.of("save", Ns.OWNER)), owner, "iq");
        other.expect(XmppRules.EXTRAS, "an unavailable presence with saved", message -> message.is("saved"));
        exchange(owner, Requests.iq("get", "load", room, Element.of("load", Ns.OWNER)), owner, "iq");
        owner.send(XmppScenarios.client(owner).join(room.local()));
        owner.settle();
        owner.demand(
                view(owner).status.equals("paused") && view(owner).state.board().equals(board),
                XmppRules.EXTRAS,
                "The match does not come back as it was saved.",
                "the status paused, and the same board");
    }

    private void position() {
        owner.playOut();
        List.of(owner, other).forEach(tester -> tester.client().setManual(true));
        GameState start = new GameState(Board.CLASSIC.play(2), "x");
        Element options = Element.of("options").add(Element.of("x", Ns.DATA).with("type", "submit"));
        exchange(
                owner,
                Requests.iq(
                        "set",
                        "position",
                        room,
                        Element.of("query", Ns.OWNER).add(options).add(start.toXml())),
                owner,
                "iq");
        List.of(owner, other)
                .forEach(tester -> tester.send(XmppScenarios.client(tester).start()));
        owner.await(XmppRules.START, "the status active", () -> view(owner).isActive());
        table.skipIf(
                view(owner).state.board().marks() == 0,
                "The service ignores a starting position, and need not offer one.");
        owner.demand(
                view(owner).state.equals(start),
                XmppRules.EXTRAS,
                "The match starts from another position.",
                "one x, in row 1 and column 2");
    }
}
