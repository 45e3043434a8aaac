package tictacwire.protocol.xmpp.rooms;

import static tictacwire.protocol.xmpp.stream.StanzaError.refuseIf;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tictacwire.game.Lobby;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Jid;
import tictacwire.protocol.xmpp.stream.Ns;
import tictacwire.protocol.xmpp.stream.StanzaError;
import tictacwire.protocol.xmpp.stream.Stanzas;
import tictacwire.wire.Text;

/** Who is in a room, and what it tells them. Its {@link RoomMatch} runs the game. */
public final class Room {
    /** About what a room and one occupant take. */
    public static final int BYTES = 3000;

    /** Enough for a lecture hall of spectators. Each arrival is sent to everyone, so there must be a limit. */
    private static final int DEFAULT_ROOM_SIZE = 500;

    private static final int MAX_MEMBERS = 60;
    private static final int MAX_MEMBER_LENGTH = 120;

    final Jid jid;
    final boolean permanent;
    public final RoomMatch match;
    /** For those who are not in the room. */
    final RateLimiter outsiderLimiter = new RateLimiter();

    final Set<Jid> members = new LinkedHashSet<>(0);
    /** The roles that wait for those who held them when the room was saved. */
    final Map<Jid, String> reservedRoles = new HashMap<>(0);
    /** A bare address, or null for the permanent room. */
    Jid owner;

    RoomConfig config;
    boolean saved;

    private final List<Occupant> occupants = new ArrayList<>(2);

    Room(Jid jid, Jid owner, Lobby lobby) {
        this.jid = jid;
        this.owner = owner;
        permanent = owner == null;
        config = permanent ? RoomConfig.open(DEFAULT_ROOM_SIZE, true) : RoomConfig.DEFAULT;
        match = new RoomMatch(this, lobby);
        if (permanent) {
            match.reset();
        }
    }

    List<Occupant> occupants() {
        return List.copyOf(occupants);
    }

    boolean isEmpty() {
        return occupants.isEmpty();
    }

    /** The holder of a role, or null. */
    Occupant holder(String role) {
        return find(occupant -> role.equals(occupant.role));
    }

    Occupant named(String nick) {
        return find(occupant -> occupant.nick.equals(nick));
    }

    Occupant find(Predicate<Occupant> wanted) {
        for (Occupant occupant : occupants) {
            if (wanted.test(occupant)) {
                return occupant;
            }
        }
        return null;
    }

    /** The user's nick here, or null. */
    public Occupant occupant(User user) {
        return find(occupant -> occupant.users.contains(user));
    }

    Jid address(Occupant occupant) {
        return jid.with(occupant.nick);
    }

    boolean isOwner(Occupant occupant) {
        return owner != null && owner.equals(occupant.account());
    }

    public int heldBytes() {
        return members.size() * (2 * MAX_MEMBER_LENGTH);
    }

    /** Refuses unless all of these can be members. */
    void requireSpaceFor(Collection<Jid> accounts) throws StanzaError {
        if (accounts.stream().anyMatch(account -> Text.bytes(Text.xml(account.toString())).length > MAX_MEMBER_LENGTH)
                || Stream.concat(members.stream(), accounts.stream()).distinct().count() > MAX_MEMBERS) {
            String limit = "A room may have %s members, with addresses of up to %s bytes.";
            throw new StanzaError("resource-constraint", limit.formatted(MAX_MEMBERS, MAX_MEMBER_LENGTH));
        }
    }

    void join(User user, String nick, Element game) throws StanzaError {
        Occupant present = occupant(user);
        Occupant occupant = named(nick);
        if (present == null) {
            requireEntry(user, game);
        }
        boolean inUse = occupant != null
                && (present == null ? !user.jid.bare().equals(occupant.account()) : !present.equals(occupant));
        refuseIf(inUse, "conflict", "That nick is in use.");
        if (present != null && occupant == null) {
            rename(present, nick);
            return;
        }
        if (occupant == null && occupants.size() >= config.maxUsers()) {
            throw new StanzaError("service-unavailable", "wait", "The room is full.");
        }
        Occupant self = occupant != null ? occupant : new Occupant(nick);
        if (present == null) {
            self.users.add(user);
        }
        user.rooms.add(this);
        user.deliver(match.presence());
        for (Occupant other : occupants()) {
            if (!other.equals(self)) {
                user.deliver(presence(other, self, null));
            }
        }
        String role = occupant == null ? reservedRoles.remove(user.jid.bare()) : null;
        boolean returns = role != null && holder(role) == null;
        if (occupant == null) {
            self.role = returns ? role : null;
            occupants.add(self);
        }
        announce(self);
        if (returns) {
            match.rolesChanged();
        }
    }

    private void requireEntry(User user, Element game) throws StanzaError {
        boolean isOwner = user.jid.bare().equals(owner);
        refuseIf(saved, "not-allowed", "The room is saved. Its owner can load it.");
        boolean locked = match.isLocked() && !isOwner;
        refuseIf(locked, "item-not-found", "The room is locked until its owner has configured it.");
        boolean outsider = config.membersOnly() && !isOwner && !members.contains(user.jid.bare());
        refuseIf(outsider, "registration-required", "The room is for its members.");
        String password = config.password();
        boolean wrong =
                password != null && !password.equals(game.child("password").text());
        refuseIf(wrong, "not-authorized", "The password is missing or wrong.");
    }

    private void rename(Occupant occupant, String nick) {
        occupants().forEach(other -> other.deliver(presence(occupant, other, nick)));
        occupant.nick = nick;
        announce(occupant);
    }

    Occupant admitGuest(String name, String role) {
        String nick = name;
        while (named(nick) != null) {
            nick += "+";
        }
        Occupant guest = new Occupant(nick);
        guest.role = role;
        occupants.add(guest);
        announce(guest);
        return guest;
    }

    void leave(User user) {
        Occupant occupant = occupant(user);
        if (occupant != null && occupant.users.size() > 1) {
            user.deliver(departure(occupant, null));
            occupant.users.remove(user);
            user.rooms.remove(this);
        } else if (occupant != null) {
            remove(occupant, null);
        }
    }

    /** @param reason a further element for the presence, or null */
    void remove(Occupant occupant, Element reason) {
        broadcast(departure(occupant, reason));
        forget(occupant);
        if (occupant.role != null && !occupant.isGuest()) {
            match.rolesChanged();
        }
        if (isEmpty() && permanent) {
            match.reset();
        }
    }

    /** Removes everybody, tells them that the room is saved, and keeps the match as it stands. */
    void emptyAndSave() {
        saved = true;
        match.suspend();
        for (Occupant occupant : occupants()) {
            if (occupant.role != null && !occupant.isGuest()) {
                reservedRoles.put(occupant.account(), occupant.role);
            }
            occupant.deliver(departure(occupant, Element.of("saved", Ns.MUG)));
            forget(occupant);
        }
    }

    private void forget(Occupant occupant) {
        occupants.remove(occupant);
        occupant.users.forEach(user -> user.rooms.remove(this));
        for (Occupant.Question question : occupant.questions.values()) {
            StanzaError gone = new StanzaError("recipient-unavailable", "wait", "That occupant has left.");
            question.asker().deliver(gone.answer(question.sentTo(address(occupant))));
        }
    }

    void takeRole(Occupant occupant, String role) throws StanzaError {
        refuseIf(!Stanzas.isRole(role) && !role.equals("none"), "not-acceptable", "The roles are x and o.");
        Occupant holder = holder(role);
        refuseIf(holder != null && !holder.equals(occupant), "conflict", "That role is taken.");
        String next = role.equals("none") ? null : role;
        boolean changes = !Objects.equals(next, occupant.role);
        occupant.role = next;
        announce(occupant);
        if (changes) {
            match.rolesChanged();
        }
    }

    void announce(Occupant occupant) {
        occupants().forEach(other -> other.deliver(presence(occupant, other, null)));
    }

    void broadcast(Element stanza) {
        occupants().forEach(occupant -> occupant.deliver(stanza));
    }

    /** @param toOwner whether the owner will read it */
    Element item(Occupant of, boolean toOwner) {
        boolean reveals = config.anonymity().equals("non-anonymous")
                || (config.anonymity().equals("semi-anonymous") && toOwner);
        return item(of).with("jid", reveals && !of.isGuest() ? of.users.get(0).jid : null);
    }

    private Element item(Occupant of) {
        String affiliation = members.contains(of.account()) ? "member" : "none";
        return Element.of("item")
                .with("affiliation", isOwner(of) ? "owner" : affiliation)
                .with("role", of.role);
    }

    private Element presence(Occupant of, Occupant receiver, String newNick) {
        return Stanzas.presence(address(of))
                .add(Stanzas.game().add(item(of, isOwner(receiver)).with("nick", newNick)));
    }

    private Element departure(Occupant of, Element reason) {
        Element presence = Stanzas.presence(address(of)).with("type", "unavailable");
        return presence.add(reason).add(Stanzas.game().add(item(of).with("role", "none")));
    }
}
