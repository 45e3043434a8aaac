package tictacwire.protocol.xmpp.rooms;

import static tictacwire.protocol.xmpp.stream.StanzaError.refuseIf;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import tictacwire.protocol.xmpp.stream.DataForm;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Ns;
import tictacwire.protocol.xmpp.stream.StanzaError;
import tictacwire.wire.Text;

/** Service discovery and room search. */
public final class Discovery {
    /** Keeps an answer within the stanza size that we ourselves accept. */
    static final int MAX_LISTED = 40;

    private static final String SEARCH = "mug#roomsearch_";

    private Discovery() {}

    public static Element info(String category, String type, String name, String... features) {
        Element identity = Element.of("identity").with("category", category).with("type", type);
        Element query = Element.of("query", Ns.INFO).add(identity.with("name", name));
        Stream.concat(Stream.of(Ns.INFO, Ns.ITEMS), Stream.of(features))
                .forEach(feature -> query.add(Element.of("feature").with("var", feature)));
        return query;
    }

    /** The payload that answers a request to the service; null for an empty result. */
    static Element ofService(Element iq, List<Room> listed) throws StanzaError {
        List<Room> rooms = listed.stream().filter(room -> !room.saved).toList();
        Element query = iq.first();
        if (query.is("ping", Ns.PING)) {
            return null;
        }
        if (query.is("query", Ns.INFO)) {
            return info("game", "multi-user", "Tictacwire", Ns.MUG, Ns.TTT, Ns.SEARCH, Ns.PING);
        }
        if (query.is("query", Ns.SEARCH)) {
            return Element.of("query", Ns.SEARCH)
                    .add(iq.hasType("get") ? searchForm() : search(DataForm.values(query.child("x")), listed));
        }
        if (!query.is("query", Ns.ITEMS)) {
            throw StanzaError.unknownRequest();
        }
        Element items = Element.of("query", Ns.ITEMS);
        for (Room room : rooms.subList(0, Math.min(rooms.size(), MAX_LISTED))) {
            items.add(Element.of("item").with("jid", room.jid).with("name", name(room)));
        }
        return rooms.size() <= MAX_LISTED
                ? items
                : items.add(Element.of("set", "http://jabber.org/protocol/rsm").addText("count", rooms.size()));
    }

    /** What a player answers. It does not tell which rooms it is in. */
    public static Element ofClient(Element query, String type) {
        return query.is("query", Ns.INFO)
                ? info("client", type, "Tictacwire", Ns.MUG, Ns.TTT)
                : Element.of("query", Ns.ITEMS);
    }

    static Element ofRoom(Element iq, Room room) throws StanzaError {
        RoomConfig config = room.config;
        if (iq.first().is("query", Ns.ITEMS)) {
            Element items = Element.of("query", Ns.ITEMS);
            if (config.password() == null && !config.membersOnly()) {
                room.occupants().stream()
                        .limit(MAX_LISTED)
                        .forEach(occupant -> items.add(Element.of("item").with("jid", room.address(occupant))));
            }
            return items;
        }
        if (!iq.first().is("query", Ns.INFO)) {
            throw StanzaError.unknownRequest();
        }
        String[] features = Stream.of(
                        Ns.MUG,
                        Ns.TTT,
                        config.membersOnly() ? "mug_membersonly" : "mug_open",
                        "mug_" + config.policy(),
                        config.listed() ? "mug_public" : null,
                        config.password() == null ? null : "mug_passwordprotected",
                        config.anonymity().equals("semi-anonymous") ? "mug_semianonymous" : null)
                .filter(Objects::nonNull)
                .toArray(String[]::new);
        Element form = DataForm.of("result", Ns.MUG + "#matchinfo")
                .add(DataForm.field("mug#game", Ns.TTT))
                .add(DataForm.field("mug#match_description", config.description()))
                .add(DataForm.field("mug#match_occupants", room.occupants().size()))
                .add(DataForm.field("mug#match_players", players(room)))
                .add(DataForm.field("mug#match_maxoccupants", config.maxUsersText()))
                .add(config.chat().isEmpty() ? null : DataForm.field("mug#match_chat", config.chat()));
        return info("game", "multi-user", name(room), features).add(form);
    }

    private static Element searchForm() {
        return DataForm.toFill(Ns.SEARCH, "Fill in any of the fields. An empty form finds every open room.")
                .add(DataForm.flag(SEARCH + "saved", "Saved rooms", false))
                .add(DataForm.field(SEARCH + "name", "text-single", "Name contains", ""))
                .add(DataForm.choice(SEARCH + "roles", "Free roles, at least", 0, List.of("0", "1", "2")))
                .add(DataForm.field(SEARCH + "max_occupants", "text-single", "Most occupants", ""))
                .add(DataForm.field(SEARCH + "category", "text-single", "Category", ""))
                .add(DataForm.field(SEARCH + "game", "text-single", "Game", ""));
    }

    private static Element search(Map<String, String> submitted, List<Room> rooms) throws StanzaError {
        Map<String, String> wanted = new HashMap<>();
        submitted.forEach((key, value) -> wanted.put(key.replace(SEARCH, ""), value));
        wanted.values().removeIf(String::isEmpty);
        wanted.putIfAbsent("saved", "0");
        boolean both = wanted.containsKey("category") && wanted.containsKey("game");
        refuseIf(both, "bad-request", "Search by category or by game, not both.");
        Element reported = Element.of("reported");
        List.of("status", "category", "game", "jid")
                .forEach(column -> reported.add(Element.of("field").with("var", column)));
        Element form = DataForm.of("result", Ns.SEARCH).add(reported);
        rooms.stream()
                .filter(room ->
                        wanted.entrySet().stream().allMatch(term -> matches(room, term.getKey(), term.getValue())))
                .limit(MAX_LISTED)
                .forEach(room -> form.add(Element.of("item")
                        .add(DataForm.field("status", room.match.status()))
                        .add(DataForm.field("category", "board"))
                        .add(DataForm.field("game", Ns.TTT))
                        .add(DataForm.field("jid", room.jid))));
        return form;
    }

    private static boolean matches(Room room, String term, String value) {
        return switch (term) {
            case "name" -> name(room).toLowerCase(Locale.ROOT).contains(value.toLowerCase(Locale.ROOT));
            case "roles" -> 2 - players(room) >= Text.number(value);
            case "max_occupants" -> Text.number(value) < 0 || room.config.maxUsers() <= Text.number(value);
            case "saved" -> room.saved == DataForm.isTrue(value);
            case "category" -> value.equals("board");
            case "game" -> value.endsWith("tictactoe");
            case "status" -> value.equals(room.match.status());
            default -> true;
        };
    }

    private static long players(Room room) {
        return room.occupants().stream()
                .filter(occupant -> occupant.role != null)
                .count();
    }

    private static String name(Room room) {
        return room.config.name().isEmpty() ? room.jid.local() : room.config.name();
    }
}
