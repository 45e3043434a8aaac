package tictacwire.protocol.xmpp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tictacwire.game.Board;
import tictacwire.wire.Text;

/**
 * What a room's owner can set. Every option offered is enforced.
 *
 * @param first the role that opens, or null if the owner has not said
 * @param password null for an open room
 */
record RoomConfig(
        Board board,
        String first,
        String name,
        String description,
        int maxUsers,
        boolean listed,
        String anonymity,
        String password) {
    static final RoomConfig DEFAULT = new RoomConfig(Board.CLASSIC, null, "", "", 20, true, "semi-anonymous", null);
    static final String GAME_FORM = Ns.TTT + "#tictactoeconfig";
    static final String GAME = "mug/tictactoe#config_";
    static final List<String> SIZES = IntStream.rangeClosed(Board.MIN_SIDE, Board.MAX_SIDE)
            .mapToObj(String::valueOf)
            .toList();

    private static final String ROOM = "mug#roomconfig_";
    private static final List<String> MAX_USERS = List.of("2", "5", "10", "20", "30", "50", "none");
    private static final List<String> ANONYMITY = List.of("fully-anonymous", "semi-anonymous", "non-anonymous");

    RoomConfig withMaxUsers(int most) {
        return new RoomConfig(board, first, name, description, most, listed, anonymity, password);
    }

    String opener() {
        return first == null ? "x" : first;
    }

    String maxUsersText() {
        return maxUsers == Integer.MAX_VALUE ? "none" : String.valueOf(maxUsers);
    }

    Element toForms() {
        Element room = DataForm.of("form", Ns.MUG + "#roomconfig")
                .add(DataForm.field(ROOM + "roomname", "text-single", "Name", name))
                .add(DataForm.field(ROOM + "roomdesc", "text-single", "Description", description))
                .add(DataForm.choice(ROOM + "maxusers", "Most occupants", maxUsersText(), MAX_USERS))
                .add(DataForm.field(ROOM + "publicroom", "boolean", "List the room", listed ? 1 : 0))
                .add(DataForm.choice(ROOM + "anonymity", "Who sees addresses", anonymity, ANONYMITY))
                .add(DataForm.field(
                        ROOM + "passwordprotectedroom", "boolean", "Ask for a password", password == null ? 0 : 1))
                .add(DataForm.field(ROOM + "roomsecret", "text-private", "Password", password == null ? "" : password));
        Element game = DataForm.of("form", GAME_FORM)
                .add(DataForm.choice(GAME + "rows", "Rows", board.rows(), SIZES))
                .add(DataForm.choice(GAME + "cols", "Columns", board.cols(), SIZES))
                .add(DataForm.choice(GAME + "strike", "Length of a winning line", board.strike(), SIZES))
                .add(DataForm.choice(GAME + "first", "Role that opens", opener(), List.of("x", "o")));
        return Element.of("options").add(room).add(Element.of("options", Ns.TTT).add(game));
    }

    /** This configuration with the submitted fields changed. */
    RoomConfig submit(Element options) throws Refusal {
        Map<String, String> values = new HashMap<>();
        for (Element form : List.of(options.child("x"), options.child("options").child("x"))) {
            DataForm.values(form)
                    .forEach((key, value) -> values.put(
                            key.replace("#matchconfig_", "#roomconfig_").replace("matchdesc", "roomdesc"), value));
        }
        if (DataForm.isTrue(values.get(ROOM + "membersonly")) || DataForm.isTrue(values.get(ROOM + "allowinvites"))) {
            throw Refusal.notImplemented("members or invitations");
        }
        String secret = values.getOrDefault(ROOM + "roomsecret", password == null ? "" : password);
        boolean locked = flag(values, "passwordprotectedroom", password != null);
        if (locked && secret.isEmpty()) {
            throw new Refusal("not-acceptable", "The password is blank.");
        }
        String max = pick(values, ROOM + "maxusers", maxUsersText(), MAX_USERS);
        return new RoomConfig(
                board(values),
                pick(values, GAME + "first", first, List.of("x", "o")),
                Text.clip(values.getOrDefault(ROOM + "roomname", name), 80),
                Text.clip(values.getOrDefault(ROOM + "roomdesc", description), 300),
                max.equals("none") ? Integer.MAX_VALUE : Integer.parseInt(max),
                flag(values, "publicroom", listed),
                pick(values, ROOM + "anonymity", anonymity, ANONYMITY),
                locked ? secret : null);
    }

    private Board board(Map<String, String> values) throws Refusal {
        try {
            return Board.empty(
                    size(values, "rows", board.rows()),
                    size(values, "cols", board.cols()),
                    size(values, "strike", board.strike()));
        } catch (IllegalArgumentException e) {
            throw new Refusal("not-acceptable", e.getMessage());
        }
    }

    private static int size(Map<String, String> values, String name, int current) {
        return Text.number(values.getOrDefault(GAME + name, String.valueOf(current)));
    }

    private static boolean flag(Map<String, String> values, String name, boolean current) {
        return values.containsKey(ROOM + name) ? DataForm.isTrue(values.get(ROOM + name)) : current;
    }

    private static String pick(Map<String, String> values, String name, String current, List<String> allowed)
            throws Refusal {
        if (values.containsKey(name) && !allowed.contains(values.get(name))) {
            throw new Refusal("not-acceptable", name + " must be one of " + String.join(", ", allowed) + ".");
        }
        return values.getOrDefault(name, current);
    }
}
