package tictacwire.protocol.xmpp.rooms;

import static tictacwire.protocol.xmpp.stream.StanzaError.refuseIf;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tictacwire.machine.Hosting;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Jid;
import tictacwire.protocol.xmpp.stream.Ns;
import tictacwire.protocol.xmpp.stream.StanzaError;
import tictacwire.protocol.xmpp.stream.Stanzas;

/** The Multi-User Gaming service of one domain: takes each stanza to its room. */
public final class GameService {
    public static final String DEFAULT_ROOM = "lobby";

    /** RFC 7622 allows 1,023 bytes; this keeps a room's presence small. */
    private static final int MAX_NAME = 100;

    public final String domain;
    private final Hosting hosting;
    private final SavedRooms savedRooms;
    private final MessageRelay relay;
    private final Map<String, Room> rooms = new LinkedHashMap<>();

    public GameService(String domain, Hosting hosting, UserRouter router) {
        savedRooms = new SavedRooms(hosting.clock(), router, room -> rooms.remove(room.jid.local()));
        relay = new MessageRelay(hosting, router);
        this.domain = domain;
        this.hosting = hosting;
        rooms.put(DEFAULT_ROOM, new Room(new Jid(DEFAULT_ROOM, domain, ""), null, hosting.lobby()));
    }

    public void handle(User user, Element stanza) {
        try {
            Stanzas.requireShape(stanza);
            route(user, Jid.enforce(stanza.get("to")), stanza);
        } catch (StanzaError refusal) {
            if (StanzaError.mayAnswer(stanza)) {
                user.deliver(refusal.answer(stanza));
            }
        }
    }

    /** @param to the stanza's address, as {@link Jid#enforce} gives it */
    public void route(User user, Jid to, Element stanza) throws StanzaError {
        savedRooms.dropExpired();
        try {
            if (stanza.is("presence") && (stanza.hasType("unavailable") || stanza.hasType("error"))) {
                if (rooms.containsKey(to.local())) {
                    rooms.get(to.local()).leave(user);
                }
            } else if (stanza.is("presence")) {
                if (stanza.get("type") == null && !to.local().isEmpty()) {
                    presence(user, to, stanza.child("game", Ns.MUG));
                }
            } else if (StanzaError.mayAnswer(stanza)) {
                if (stanza.is("iq")) {
                    request(user, to, stanza);
                } else {
                    message(user, to, stanza);
                }
            } else if (rooms.containsKey(to.local()) && stanza.is("iq")) {
                relay.answered(room(to), user, stanza);
            } else if (rooms.containsKey(to.local()) && stanza.hasType("error")) {
                relay.handleBounce(room(to), stanza);
            }
        } finally {
            removeIfEmpty(rooms.get(to.local()));
        }
    }

    public void removeUser(User user) {
        for (Room room : List.copyOf(user.rooms)) {
            room.leave(user);
            removeIfEmpty(room);
        }
    }

    private void presence(User user, Jid to, Element game) throws StanzaError {
        if (to.resource().isEmpty()) {
            Room room = room(to);
            String role = game.child("item").get("role");
            if (role == null) {
                throw new StanzaError("bad-request", "Join at " + to + "/nick, or name a role.");
            }
            room.takeRole(occupant(room, user, "not-acceptable"), role);
            return;
        }
        boolean tooLong = to.local().length() > MAX_NAME || to.resource().length() > MAX_NAME;
        refuseIf(tooLong, "jid-malformed", "A room's name or a nick may have " + MAX_NAME + " characters.");
        Room room = rooms.get(to.local());
        if (room == null || room.occupant(user) == null) {
            boolean namesNoGame = !game.exists() || (room == null && game.get("var") == null);
            refuseIf(namesNoGame, "bad-request", "The presence needs a game element with a var.");
            boolean otherGame = game.get("var") != null && !game.get("var").equals(Ns.TTT);
            refuseIf(otherGame, "feature-not-implemented", "This service does not offer any game but " + Ns.TTT + ".");
            refuseIf(!user.mayJoin, "resource-constraint", "The service is full.");
            if (user.rooms.size() >= hosting.gamesPerConnection()) {
                String condition = room == null ? "not-allowed" : "resource-constraint";
                throw new StanzaError(
                        condition, "One connection may be in " + hosting.gamesPerConnection() + " rooms.");
            }
        }
        rooms.computeIfAbsent(to.local(), name -> new Room(to.bare(), user.jid.bare(), hosting.lobby()))
                .join(user, to.resource(), game);
        savedRooms.entered(room(to));
    }

    private void message(User user, Jid to, Element message) throws StanzaError {
        Room room = room(to);
        if (message.child("turn", Ns.USER).exists()) {
            room.match.turn(occupant(room, user, "forbidden"), user, message);
        } else if (message.child("start", Ns.USER).exists()) {
            room.match.start(occupant(room, user, "not-allowed"));
        } else {
            relay.message(room, user, to.resource(), message);
        }
    }

    private void request(User user, Jid to, Element iq) throws StanzaError {
        if (to.local().isEmpty()) {
            List<Room> listed = rooms.values().stream()
                    .filter(room -> room.config.listed() && !room.match.isLocked())
                    .toList();
            user.deliver(Stanzas.result(iq).add(Discovery.ofService(iq, listed)));
        } else if (!to.resource().isEmpty()) {
            relay.ask(room(to), user, to.resource(), iq);
        } else if (Ns.OWNER.equals(iq.first().namespace())) {
            new OwnerRequest(room(to), savedRooms, relay, user, iq).run();
        } else {
            user.deliver(Stanzas.result(iq).add(Discovery.ofRoom(iq, room(to))));
        }
    }

    private Room room(Jid jid) throws StanzaError {
        Room room = rooms.get(jid.local());
        refuseIf(room == null, "item-not-found", "There is no such room.");
        return room;
    }

    private static Occupant occupant(Room room, User user, String otherwise) throws StanzaError {
        Occupant occupant = room.occupant(user);
        refuseIf(occupant == null, otherwise, "You are not in this room.");
        return occupant;
    }

    private void removeIfEmpty(Room room) {
        if (room != null && room.isEmpty() && !room.permanent && !savedRooms.keeps(room)) {
            rooms.remove(room.jid.local());
        }
    }
}
