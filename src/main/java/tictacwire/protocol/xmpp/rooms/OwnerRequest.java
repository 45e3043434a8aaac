package tictacwire.protocol.xmpp.rooms;

import static tictacwire.protocol.xmpp.stream.StanzaError.refuseIf;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Jid;
import tictacwire.protocol.xmpp.stream.Ns;
import tictacwire.protocol.xmpp.stream.StanzaError;
import tictacwire.protocol.xmpp.stream.Stanzas;

/** One request of a room's owner. A request that is refused changes nothing. */
final class OwnerRequest {
    private final Room room;
    private final SavedRooms savedRooms;
    private final MessageRelay relay;
    private final User user;
    private final Element iq;
    private final Element query;

    OwnerRequest(Room room, SavedRooms savedRooms, MessageRelay relay, User user, Element iq) {
        this.relay = relay;
        this.room = room;
        this.savedRooms = savedRooms;
        this.user = user;
        this.iq = iq;
        query = iq.first();
    }

    void run() throws StanzaError {
        boolean membersOwnList = room.config.membersOnly()
                && room.members.contains(user.jid.bare())
                && iq.hasType("get")
                && query.children().size() == 1
                && "member".equals(query.child("item").get("affiliation"))
                && query.child("item").get("role") == null;
        boolean forbidden = !user.jid.bare().equals(room.owner) && !membersOwnList;
        refuseIf(forbidden, "forbidden", "Only the room's owner may ask this.");
        List<Element> items = query.children("item");
        if (query.is("load") || query.has("load")) {
            savedRooms.load(room, () -> answer(null));
        } else if (room.saved) {
            throw new StanzaError("not-allowed", "The room is saved. Load it first.");
        } else if (query.is("save") || query.has("save")) {
            requirePermission(!room.match.isUnderWay(), "save it only between matches");
            savedRooms.save(room);
            answer(null);
        } else if (!query.is("query")) {
            throw StanzaError.unknownRequest();
        } else if (items.isEmpty()) {
            configure();
        } else if (items.stream().allMatch(item -> item.get("role") != null)) {
            roles(items);
        } else if (items.stream().allMatch(item -> item.get("affiliation") != null && item.get("role") == null)) {
            affiliations(items);
        } else {
            throw new StanzaError("bad-request", "Either every item has a role, or every item has an affiliation.");
        }
    }

    private void answer(Element payload) {
        user.deliver(Stanzas.result(iq).add(payload));
    }

    private void requirePermission(boolean allowedNow, String limit) throws StanzaError {
        boolean forbidden = !room.config.moderated() && !allowedNow;
        refuseIf(forbidden, "forbidden", "The owner of an unmoderated room may " + limit + ".");
    }

    private void configure() throws StanzaError {
        refuseIf(room.match.isUnderWay(), "not-allowed", "The room cannot be configured during a match.");
        Element options = query.child("options");
        if (iq.hasType("get")) {
            answer(Element.of("query", Ns.OWNER).add(ConfigForm.of(room.config)));
        } else if (query.child("x").hasType("cancel") || options.child("x").hasType("cancel")) {
            answer(null);
            if (room.match.isLocked()) {
                room.occupants().forEach(occupant -> room.remove(occupant, null));
            }
        } else {
            submit(new ConfigForm(room.config, options.exists() ? options : query));
        }
    }

    private void submit(ConfigForm form) throws StanzaError {
        GameState start = query.has("state") ? form.position(query.child("state")) : null;
        RoomConfig config = form.config(start);
        List<Occupant> joining = room.occupants().stream()
                .filter(occupant -> config.membersOnly()
                        && !occupant.isGuest()
                        && !room.isOwner(occupant)
                        && !room.members.contains(occupant.account()))
                .toList();
        room.requireSpaceFor(joining.stream().map(Occupant::account).toList());
        room.config = config;
        answer(null);
        joining.forEach(occupant -> room.members.add(occupant.account()));
        joining.forEach(room::announce);
        room.match.configured(start);
    }

    private void roles(List<Element> items) throws StanzaError {
        if (iq.hasType("get")) {
            Element list = Element.of("query", Ns.OWNER);
            String wanted = items.get(0).get("role");
            room.occupants().stream()
                    .sorted(Comparator.comparing(occupant -> occupant.role == null))
                    .map(occupant -> room.item(occupant, true)
                            .with("role", Objects.requireNonNullElse(occupant.role, "none"))
                            .with("nick", occupant.nick))
                    .filter(item -> wanted.equals("all") || wanted.equals(item.get("role")))
                    .limit(Discovery.MAX_LISTED)
                    .forEach(list::add);
            answer(list);
            return;
        }
        requirePermission(!room.match.isActive(), "change roles only while no match is running");
        Map<Occupant, String> changes = new LinkedHashMap<>();
        for (Element item : items) {
            Occupant occupant = room.named(Jid.resource(Objects.requireNonNullElse(item.get("nick"), "")));
            String role = item.get("role");
            String condition = item.get("nick") == null ? "bad-request" : "item-not-found";
            refuseIf(occupant == null, condition, "Each item needs the nick of an occupant.");
            boolean impossible = !role.equals("none") && (!Stanzas.isRole(role) || occupant.isGuest());
            refuseIf(impossible, "not-acceptable", "The roles are x and o, and a guest cannot be given one.");
            changes.put(occupant, role.equals("none") ? null : role);
        }
        List<String> held = room.occupants().stream()
                .map(occupant -> changes.getOrDefault(occupant, occupant.role))
                .filter(Objects::nonNull)
                .toList();
        boolean heldTwice = Set.copyOf(held).size() < held.size();
        refuseIf(heldTwice, "conflict", "That role is taken. Revoke it in the same request.");
        changes.entrySet().removeIf(change -> Objects.equals(change.getKey().role, change.getValue()));
        answer(null);
        changes.forEach((occupant, role) -> occupant.role = role);
        changes.keySet().forEach(room::announce);
        if (!changes.isEmpty()) {
            room.match.rolesChanged();
        }
    }

    private void affiliations(List<Element> items) throws StanzaError {
        if (iq.hasType("get")) {
            String wanted = items.get(0).get("affiliation");
            boolean unknown = !wanted.equals("member") && !wanted.equals("owner");
            refuseIf(unknown, "bad-request", "The lists are those of member and owner.");
            Element list = Element.of("query", Ns.OWNER);
            for (Jid account : wanted.equals("owner") ? List.of(room.owner) : room.members) {
                list.add(Element.of("item").with("affiliation", wanted).with("jid", account));
            }
            answer(list);
            return;
        }
        Map<Jid, String> changes = new LinkedHashMap<>();
        for (Element item : items) {
            boolean unknown = !List.of("owner", "member", "none").contains(item.get("affiliation"));
            refuseIf(unknown, "not-acceptable", "The affiliations are owner, member and none.");
            changes.put(account(item), item.get("affiliation"));
        }
        List<Jid> newOwners = changes.keySet().stream()
                .filter(account -> changes.get(account).equals("owner"))
                .toList();
        boolean ambiguous = newOwners.size() > 1 || (newOwners.isEmpty() && changes.containsKey(room.owner));
        refuseIf(ambiguous, "conflict", "A room has exactly one owner.");
        requirePermission(
                !changes.containsValue("none") || !room.match.isUnderWay(), "remove a member only between matches");
        if (!newOwners.isEmpty()) {
            boolean absent = room.find(occupant -> newOwners.contains(occupant.account())) == null;
            refuseIf(absent, "item-not-found", "The new owner must be in the room.");
            changes.putIfAbsent(room.owner, room.config.membersOnly() ? "member" : "none");
        }
        room.requireSpaceFor(changes.keySet().stream()
                .filter(account -> changes.get(account).equals("member"))
                .toList());
        answer(null);
        room.owner = newOwners.isEmpty() ? room.owner : newOwners.get(0);
        changes.forEach(this::affiliate);
    }

    /** An anonymous room shows no addresses, so a nick will do. */
    private Jid account(Element item) throws StanzaError {
        Occupant named = item.get("nick") == null ? null : room.named(item.get("nick"));
        String jid = item.get("jid");
        refuseIf(jid == null && (named == null || named.isGuest()), "bad-request", "Each item needs a jid.");
        return jid == null ? named.account() : Jid.enforce(jid).bare();
    }

    private void affiliate(Jid account, String affiliation) {
        if (!affiliation.equals("member")) {
            room.members.remove(account);
        } else if (room.members.add(account)
                && room.config.membersOnly()
                && room.find(occupant -> account.equals(occupant.account())) == null) {
            relay.inviteMember(room, user, account);
        }
        for (Occupant occupant : room.occupants()) {
            if (account.equals(occupant.account()) && affiliation.equals("none") && room.config.membersOnly()) {
                room.remove(occupant, null);
            } else if (account.equals(occupant.account())) {
                room.announce(occupant);
            }
        }
    }
}
