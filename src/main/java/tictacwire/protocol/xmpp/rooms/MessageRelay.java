package tictacwire.protocol.xmpp.rooms;

import static tictacwire.protocol.xmpp.stream.StanzaError.refuseIf;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tictacwire.machine.Hosting;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Jid;
import tictacwire.protocol.xmpp.stream.Ns;
import tictacwire.protocol.xmpp.stream.StanzaError;
import tictacwire.protocol.xmpp.stream.Stanzas;
import tictacwire.wire.Text;

/** Passes on what users say to each other through a room. Only known parts are copied, so nobody can forge a message from the room itself. */
public final class MessageRelay {
    public static final int MAX_TEXT = 1000;

    private static final String INVITATION_ID = "invite:";
    private static final String UNKNOWN_GUEST = "Nobody with that address is online.";
    private static final int MAX_INVITES = 10;
    private static final int MAX_QUESTIONS = 8;
    private static final int MAX_ANSWER_BYTES = 8192;

    private final Hosting hosting;
    private final UserRouter router;
    private long questions;

    MessageRelay(Hosting hosting, UserRouter router) {
        this.hosting = hosting;
        this.router = router;
    }

    void message(Room room, User user, String nick, Element message) throws StanzaError {
        // The draft draws these both inside a game element and without one.
        Element game = message.child("game", Ns.USER).exists() ? message.child("game", Ns.USER) : message;
        Occupant sender = room.occupant(user);
        if (nick.isEmpty() && game.has("decline")) {
            decline(room, user, game.child("decline"));
        } else if (sender == null) {
            throw new StanzaError("not-acceptable", "You are not in this room.");
        } else if (nick.isEmpty() && game.has("invite")) {
            invite(room, user, game.children("invite"));
        } else {
            chat(room, user, nick, message);
        }
    }

    private void chat(Room room, User user, String nick, Element message) throws StanzaError {
        Occupant receiver = room.named(nick);
        refuseIf(!hosting.allowsChat(), "not-allowed", "Chat is turned off here.");
        refuseIf(!nick.isEmpty() && receiver == null, "item-not-found", "Nobody here has that nick.");
        refuseIf(
                !nick.isEmpty() && message.hasType("groupchat"), "bad-request", "A private message has the type chat.");
        boolean toGuest = receiver != null && receiver.isGuest();
        refuseIf(toGuest, "service-unavailable", "That occupant plays through another protocol, and cannot read this.");
        if (!message.has("body")) {
            boolean ofGame = message.children().stream()
                    .anyMatch(child -> String.valueOf(child.namespace()).startsWith(Ns.MUG));
            refuseIf(ofGame, "bad-request", "This is no turn, start, invitation or chat.");
            // Typing notices and receipts ask for nothing.
            return;
        }
        Element copy = Stanzas.message(room.address(room.occupant(user)))
                .with("id", message.get("id"))
                .with("type", receiver == null ? "groupchat" : "chat")
                .addText("body", text(message.child("body")));
        user.rateLimiter.acquire(hosting.clock().getAsLong());
        if (receiver == null) {
            room.broadcast(copy);
        } else {
            receiver.deliver(copy);
        }
    }

    private static String text(Element element) throws StanzaError {
        refuseIf(element.text().length() > MAX_TEXT, "not-acceptable", "A text may have " + MAX_TEXT + " characters.");
        return element.text();
    }

    /** A reason is free text, so it is dropped when chat is off. */
    private String reason(Element of) throws StanzaError {
        return hosting.allowsChat() ? text(of.child("reason")) : "";
    }

    private void invite(Room room, User user, List<Element> invites) throws StanzaError {
        Occupant sender = room.occupant(user);
        boolean forbidden = !room.isOwner(sender) && !room.config.allowsInvites();
        refuseIf(forbidden, "forbidden", "Only the owner may invite to this room.");
        refuseIf(invites.size() > MAX_INVITES, "not-acceptable", "One message may invite " + MAX_INVITES + " people.");
        Map<Jid, String> guests = new LinkedHashMap<>();
        for (Element invite : invites) {
            refuseIf(invite.get("to") == null, "bad-request", "An invitation needs a to.");
            Jid guest = Jid.enforce(invite.get("to"));
            refuseIf(!router.reaches(guest), "item-not-found", UNKNOWN_GUEST);
            user.rateLimiter.acquire(hosting.clock().getAsLong());
            guests.put(guest, reason(invite));
        }
        if (room.config.membersOnly()) {
            List<Jid> accounts = guests.keySet().stream().map(Jid::bare).toList();
            room.requireSpaceFor(accounts);
            room.members.addAll(accounts);
        }
        Jid from = room.config.anonymity().equals("fully-anonymous") ? room.address(sender) : user.jid;
        guests.forEach((guest, reason) ->
                router.deliver(guest, invitation(room, from, reason).with("id", INVITATION_ID + sender.nick)));
    }

    /** Invites a new member, unless the owner has reached the rate limit. */
    void inviteMember(Room room, User owner, Jid member) {
        if (router.reaches(member)
                && owner.rateLimiter.tryAcquire(hosting.clock().getAsLong())) {
            router.deliver(member, invitation(room, room.owner, ""));
        }
    }

    /** A real server tells of an unknown address only afterwards. */
    void handleBounce(Room room, Element error) {
        String id = Objects.requireNonNullElse(error.get("id"), "");
        Occupant inviter = id.startsWith(INVITATION_ID) ? room.named(id.substring(INVITATION_ID.length())) : null;
        if (inviter != null) {
            Element invite = Element.of("invite").with("to", Text.clip(error.get("from"), 200));
            Element game = Element.of("game", Ns.USER).add(invite);
            Element sent = Element.of("message").with("to", room.jid).add(game);
            inviter.deliver(new StanzaError("item-not-found", UNKNOWN_GUEST).answer(sent));
        }
    }

    static Element invitation(Room room, Jid from, String reason) {
        Element game = Element.of("game", Ns.USER)
                .add(withReason(Element.of("invited").with("from", from).with("var", Ns.TTT), reason));
        return Stanzas.message(room.jid).add(game.addText("password", room.config.password()));
    }

    private static Element withReason(Element element, String reason) {
        return element.addText("reason", reason.isEmpty() ? null : reason);
    }

    private void decline(Room room, User user, Element decline) throws StanzaError {
        Jid to = Jid.enforce(decline.get("to"));
        Occupant inviter = to.bare().equals(room.jid)
                ? room.named(to.resource())
                : room.find(occupant -> to.bare().equals(occupant.account()));
        refuseIf(inviter == null, "item-not-found", "Whoever invited you is not in the room.");
        Element declined = withReason(Element.of("declined").with("from", user.jid), reason(decline));
        room.outsiderLimiter.acquire(hosting.clock().getAsLong());
        inviter.deliver(
                Stanzas.message(room.jid).add(Element.of("game", Ns.USER).add(declined)));
    }

    /** Passes discovery on to an occupant, who answers for itself. */
    void ask(Room room, User user, String nick, Element iq) throws StanzaError {
        Occupant asked = room.named(nick);
        Occupant sender = room.occupant(user);
        Element query = iq.first();
        refuseIf(sender == null, "bad-request", "You are not in this room.");
        refuseIf(asked == null, "item-not-found", "Nobody here has that nick.");
        if (!iq.hasType("get") || !(query.is("query", Ns.INFO) || query.is("query", Ns.ITEMS))) {
            throw StanzaError.unknownRequest();
        }
        if (asked.isGuest()) {
            user.deliver(Stanzas.result(iq).add(Discovery.ofClient(query, "bot")));
            return;
        }
        boolean busy = asked.questions.size() == MAX_QUESTIONS;
        refuseIf(busy, "resource-constraint", "That occupant has not yet answered earlier requests.");
        user.rateLimiter.acquire(hosting.clock().getAsLong());
        String id = "ask-" + ++questions;
        asked.questions.put(id, new Occupant.Question(user, iq.get("id")));
        String node = query.get("node") == null ? null : Text.clip(query.get("node"), 300);
        Element copy = Element.of("iq").with("type", "get").with("id", id).with("from", room.address(sender));
        copy.add(Element.of("query", query.namespace()).with("node", node));
        asked.users.get(0).deliver(copy);
    }

    void answered(Room room, User user, Element iq) {
        Occupant asked = room.occupant(user);
        Occupant.Question question = asked == null ? null : asked.questions.remove(iq.get("id"));
        if (question == null) {
            return;
        }
        Element request = question.sentTo(room.address(asked));
        Element query = Element.of("query", Ns.ITEMS.equals(iq.first().namespace()) ? Ns.ITEMS : Ns.INFO)
                .with("node", iq.first().get("node"));
        for (Element entry : iq.first().children()) {
            if (entry.is("identity") || entry.is("feature") || entry.is("item")) {
                Element copy = Element.of(entry.name());
                List.of("category", "type", "name", "var", "jid", "node")
                        .forEach(attribute -> copy.with(attribute, entry.get(attribute)));
                query.add(copy);
            }
        }
        boolean usable = iq.hasType("result") && Text.bytes(query.toXml()).length <= MAX_ANSWER_BYTES;
        Element answer = usable
                ? Stanzas.result(request).add(query)
                : StanzaError.unknownRequest().answer(request);
        question.asker().deliver(answer);
    }
}
