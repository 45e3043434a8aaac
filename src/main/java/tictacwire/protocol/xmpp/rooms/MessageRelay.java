package tictacwire.protocol.xmpp.rooms;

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

/** Passes on what users say to each other through a room. Only known parts are copied, so nobody can forge a room's own news. */
public final class MessageRelay {
    public static final int MAX_TEXT = 1000;

    private static final String INVITATION_ID = "invite:";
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
        if (!hosting.allowsChat()) {
            throw new StanzaError("not-allowed", "Chat is turned off here.");
        }
        if (!nick.isEmpty() && (receiver == null || message.hasType("groupchat"))) {
            throw receiver == null
                    ? new StanzaError("item-not-found", "Nobody here has that nick.")
                    : new StanzaError("bad-request", "A private message has the type chat.");
        }
        if (receiver != null && receiver.isGuest()) {
            throw new StanzaError(
                    "service-unavailable", "That occupant plays through another protocol, and cannot read this.");
        }
        if (!message.has("body")) {
            if (message.children().stream()
                    .anyMatch(child -> String.valueOf(child.namespace()).startsWith(Ns.MUG))) {
                throw new StanzaError("bad-request", "This is no turn, start, invitation or chat.");
            }
            // Typing notices and receipts ask for nothing.
            return;
        }
        Element copy = Element.of("message")
                .with("from", room.jid.with(room.occupant(user).nick))
                .with("id", message.get("id"))
                .with("type", receiver == null ? "groupchat" : "chat")
                .add(Element.of("body").append(text(message.child("body"))));
        user.rateLimiter.acquire(hosting.clock().getAsLong());
        if (receiver == null) {
            room.broadcast(copy);
        } else {
            receiver.deliver(copy);
        }
    }

    private static String text(Element element) throws StanzaError {
        if (element.text().length() > MAX_TEXT) {
            throw new StanzaError("not-acceptable", "A text may have " + MAX_TEXT + " characters.");
        }
        return element.text();
    }

    /** A reason is chat by another name. */
    private String reason(Element of) throws StanzaError {
        return hosting.allowsChat() ? text(of.child("reason")) : "";
    }

    private void invite(Room room, User user, List<Element> invites) throws StanzaError {
        Occupant sender = room.occupant(user);
        if (!room.isOwner(sender) && !room.config.allowsInvites()) {
            throw new StanzaError("forbidden", "Only the owner may invite to this room.");
        }
        if (invites.size() > MAX_INVITES) {
            throw new StanzaError("not-acceptable", "One message may invite " + MAX_INVITES + " people.");
        }
        Map<Jid, String> guests = new LinkedHashMap<>();
        for (Element invite : invites) {
            if (invite.get("to") == null) {
                throw new StanzaError("bad-request", "An invitation needs a to.");
            }
            Jid guest = Jid.enforce(invite.get("to"));
            if (!router.reaches(guest)) {
                throw unknownGuest();
            }
            user.rateLimiter.acquire(hosting.clock().getAsLong());
            guests.put(guest, reason(invite));
        }
        if (room.config.membersOnly()) {
            List<Jid> accounts = guests.keySet().stream().map(Jid::bare).toList();
            room.requireSpaceFor(accounts);
            room.members.addAll(accounts);
        }
        Jid from = room.config.anonymity().equals("fully-anonymous") ? room.jid.with(sender.nick) : user.jid;
        guests.forEach((guest, reason) ->
                router.deliver(guest, invitation(room, from, reason).with("id", INVITATION_ID + sender.nick)));
    }

    /** Invites a new member, as far as the owner's allowance goes. */
    void inviteMember(Room room, User owner, Jid member) {
        if (router.reaches(member)
                && owner.rateLimiter.tryAcquire(hosting.clock().getAsLong())) {
            router.deliver(member, invitation(room, room.owner, ""));
        }
    }

    private static StanzaError unknownGuest() {
        return new StanzaError("item-not-found", "Nobody with that address is online.");
    }

    /** A real server tells of an unknown address only afterwards. */
    void handleBounce(Room room, Element error) {
        String id = Objects.requireNonNullElse(error.get("id"), "");
        Occupant inviter = id.startsWith(INVITATION_ID) ? room.named(id.substring(INVITATION_ID.length())) : null;
        if (inviter != null) {
            inviter.deliver(unknownGuest()
                    .answer(Element.of("message")
                            .with("to", room.jid)
                            .add(Element.of("game", Ns.USER)
                                    .add(Element.of("invite").with("to", Text.clip(error.get("from"), 200))))));
        }
    }

    static Element invitation(Room room, Jid from, String reason) {
        Element game = Element.of("game", Ns.USER)
                .add(withReason(Element.of("invited").with("from", from).with("var", Ns.TTT), reason));
        return Element.of("message")
                .with("from", room.jid)
                .add(game.add(
                        room.config.password() == null
                                ? null
                                : Element.of("password").append(room.config.password())));
    }

    private static Element withReason(Element element, String reason) {
        return element.add(reason.isEmpty() ? null : Element.of("reason").append(reason));
    }

    private void decline(Room room, User user, Element decline) throws StanzaError {
        Jid to = Jid.enforce(decline.get("to"));
        Occupant inviter = to.bare().equals(room.jid)
                ? room.named(to.resource())
                : room.find(occupant -> to.bare().equals(occupant.account()));
        if (inviter == null) {
            throw new StanzaError("item-not-found", "Whoever invited you is not in the room.");
        }
        Element declined = withReason(Element.of("declined").with("from", user.jid), reason(decline));
        room.outsiderLimiter.acquire(hosting.clock().getAsLong());
        inviter.deliver(Element.of("message")
                .with("from", room.jid)
                .add(Element.of("game", Ns.USER).add(declined)));
    }

    /** Passes discovery on to an occupant, who answers for itself. */
    void ask(Room room, User user, String nick, Element iq) throws StanzaError {
        Occupant asked = room.named(nick);
        Element query = iq.first();
        if (room.occupant(user) == null) {
            throw new StanzaError("bad-request", "You are not in this room.");
        }
        if (asked == null) {
            throw new StanzaError("item-not-found", "Nobody here has that nick.");
        }
        if (!iq.hasType("get") || !(query.is("query", Ns.INFO) || query.is("query", Ns.ITEMS))) {
            throw StanzaError.unknownRequest();
        }
        if (asked.isGuest()) {
            user.deliver(Stanzas.result(iq).add(Discovery.ofClient(query, "bot")));
            return;
        }
        if (asked.questions.size() == MAX_QUESTIONS) {
            throw new StanzaError("resource-constraint", "That occupant has yet to answer earlier requests.");
        }
        user.rateLimiter.acquire(hosting.clock().getAsLong());
        String id = "ask-" + ++questions;
        asked.questions.put(id, new Occupant.Question(user, iq.get("id")));
        asked.users
                .get(0)
                .deliver(Element.of("iq")
                        .with("type", "get")
                        .with("id", id)
                        .with("from", room.jid.with(room.occupant(user).nick))
                        .add(Element.of("query", query.namespace())
                                .with("node", query.get("node") == null ? null : Text.clip(query.get("node"), 300))));
    }

    void answered(Room room, User user, Element iq) {
        Occupant asked = room.occupant(user);
        Occupant.Question question = asked == null ? null : asked.questions.remove(iq.get("id"));
        if (question == null) {
            return;
        }
        Element request = Element.of("iq").with("id", question.id()).with("to", room.jid.with(asked.nick));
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
        question.asker()
                .deliver(
                        usable
                                ? Stanzas.result(request).add(query)
                                : StanzaError.unknownRequest().answer(request));
    }
}
