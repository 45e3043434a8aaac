package tictacwire.protocol.xmpp;

import java.util.function.Predicate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tictacwire.game.Lobby;

/** Who is in a room, and what it tells them. Its {@link RoomMatch} runs the game. */
final class Room {
    /** A lecture hall of spectators. Each arrival is told to all, so it cannot be endless. */
    private static final int STANDING_ROOM_SIZE = 500;

    /** About what a room and one occupant take. */
static final int BYTES = 3000;

final Jid jid;
    final boolean standing;
    final RoomMatch match;
    private final Map<String, Occupant> occupants = new LinkedHashMap<>();
    private final Jid owner;
    private RoomConfig config;

    /** @param owner the creator's bare address, or null for the standing room */
    Room(Jid jid, Jid owner, Lobby lobby) {
        this.jid = jid;
        this.owner = owner;
        standing = owner == null;
        config = standing ? RoomConfig.DEFAULT.withMaxUsers(STANDING_ROOM_SIZE) : RoomConfig.DEFAULT;
        match = new RoomMatch(this, lobby);
        if (standing) {
            match.reset();
        }
    }

    RoomConfig config() {
        return config;
    }

    List<Occupant> occupants() {
        return List.copyOf(occupants.values());
    }

    boolean isEmpty() {
        return occupants.isEmpty();
    }

    /** The holder of a role, or null. */
    Occupant holder(String role) {
        return find(occupant -> role.equals(occupant.role)); }

private Occupant find(Predicate<Occupant> wanted) {
for (Occupant occupant : occupants.values()) {
if (wanted.test(occupant)) { return occupant; } }
return null; }

    /** The user's nick here, or null. */
    Occupant occupant(User user) {
        return find(occupant -> occupant.users.contains(user)); }

    void join(User user, String nick, Element game) throws Refusal {
        boolean isOwner = user.jid.bare().equals(owner);
        Occupant present = occupant(user);
        Occupant occupant = occupants.get(nick);
        if (present != null && !present.equals(occupant)) {
            throw Refusal.notImplemented("changing a nick");
        }
        if (match.isLocked() && !isOwner) {
            throw new Refusal("item-not-found", "The room is locked until its owner has configured it.");
        }
        if (present == null
                && config.password() != null
                && !config.password().equals(game.child("password").text())) {
            throw new Refusal("not-authorized", "The password is missing or wrong.");
        }
        if (occupant != null
                && (occupant.isGuest() || !occupant.users.get(0).jid.bare().equals(user.jid.bare()))) {
            throw new Refusal("conflict", "That nick is in use.");
        }
        if (occupant == null && occupants.size() >= config.maxUsers()) {
            throw new Refusal("service-unavailable", "wait", "The room is full.");
        }
        Occupant self = occupant != null ? occupant : new Occupant(nick, isOwner);
        if (present == null) {
            self.users.add(user);
        }
        user.rooms.add(this);
        user.deliver(match.presence());
        for (Occupant other : occupants()) {
            if (!other.equals(self)) {
                user.deliver(presence(other, self));
            }
        }
        occupants.put(nick, self);
        announce(self);
    }

    Occupant admitGuest(String name, String role) {
        String nick = name;
        while (occupants.containsKey(nick)) {
            nick += "+";
        }
        Occupant guest = new Occupant(nick, false);
        guest.role = role;
        occupants.put(nick, guest);
        announce(guest);
        return guest;
    }

    void leave(User user) {
        Occupant occupant = occupant(user);
        if (occupant != null && occupant.users.size() > 1) {
            occupant.users.remove(user);
            user.rooms.remove(this);
            user.deliver(departure(occupant, null));
        } else if (occupant != null) {
            remove(occupant, null);
        }
    }

    /** @param reason a further element for the presence, or null */
    void remove(Occupant occupant, Element reason) {
        broadcast(departure(occupant, reason));
        occupants.remove(occupant.nick);
        occupant.users.forEach(user -> user.rooms.remove(this));
        if (occupant.role != null && !occupant.isGuest()) {
            match.rolesChanged();
        }
        if (isEmpty()) {
            match.reset();
        }
    }

    void takeRole(Occupant occupant, String role) throws Refusal {
        if (!Stanzas.isRole(role) && !role.equals("none")) {
            throw new Refusal("not-acceptable", "The roles are x and o.");
        }
        Occupant holder = holder(role);
        if (holder != null && !holder.equals(occupant)) {
            throw new Refusal("conflict", "That role is taken.");
        }
        String next = role.equals("none") ? null : role;
        boolean changes = !Objects.equals(next, occupant.role);
        occupant.role = next;
        announce(occupant);
        if (changes) {
            match.rolesChanged();
        }
    }

    /** Answers an owner's request. */
    void administer(User user, Element iq) throws Refusal {
        Element query = iq.first();
        if (!query.is("query") || query.has("item") || query.has("state")) {
            throw Refusal.notImplemented("saved rooms, starting positions, or lists of members and roles");
        }
        if (!user.jid.bare().equals(owner)) {
            throw new Refusal("forbidden", "Only the owner may configure the room.");
        }
        if (match.isUnderWay()) {
            throw new Refusal("not-allowed", "The room cannot be configured during a match.");
        }
        Element options = query.child("options");
        if (iq.hasType("get")) {
            user.deliver(Stanzas.result(iq).add(Element.of("query", Ns.OWNER).add(config.toForms())));
        } else if (query.child("x").hasType("cancel") || options.child("x").hasType("cancel")) {
            user.deliver(Stanzas.result(iq));
            if (match.isLocked()) {
                occupants().forEach(occupant -> remove(occupant, null));
            }
        } else {
            config = config.submit(options.exists() ? options : query);
            user.deliver(Stanzas.result(iq));
            match.configured();
        }
    }

    void announce(Occupant occupant) {
        occupants().forEach(other -> other.deliver(presence(occupant, other)));
    }

    void broadcast(Element stanza) {
        occupants().forEach(occupant -> occupant.deliver(stanza));
    }

    private Element presence(Occupant of, Occupant receiver) {
        boolean reveals = config.anonymity().equals("non-anonymous")
                || (config.anonymity().equals("semi-anonymous") && receiver.owner);
        return Element.of("presence")
                .with("from", jid.with(of.nick))
                .add(Stanzas.game().add(of.item().with("jid", reveals && !of.isGuest() ? of.users.get(0).jid : null)));
    }

    private Element departure(Occupant of, Element reason) {
        return Element.of("presence")
                .with("from", jid.with(of.nick))
                .with("type", "unavailable")
                .add(reason)
                .add(Stanzas.game().add(of.item().with("role", "none")));
    }
}
