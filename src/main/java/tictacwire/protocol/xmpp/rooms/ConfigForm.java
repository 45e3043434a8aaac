package tictacwire.protocol.xmpp.rooms;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import tictacwire.game.Board;
import tictacwire.protocol.xmpp.stream.DataForm;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Ns;
import tictacwire.protocol.xmpp.stream.StanzaError;
import tictacwire.protocol.xmpp.stream.Stanzas;
import tictacwire.wire.Text;

/** The two configuration forms, and one submission of them. Each field takes effect or is refused. */
public final class ConfigForm {
    public static final String GAME_FORM = Ns.TTT + "#tictactoeconfig";
    public static final String GAME = "mug/tictactoe#config_";
    public static final String ROOM = "mug#roomconfig_";
    public static final List<String> SIZES = IntStream.rangeClosed(Board.MIN_SIDE, Board.MAX_SIDE)
            .mapToObj(String::valueOf)
            .toList();

    private static final List<String> MAX_USERS = List.of("2", "5", "10", "20", "30", "50", "none");
    private static final List<String> ANONYMITY = List.of("fully-anonymous", "semi-anonymous", "non-anonymous");
    private static final List<String> POLICIES = List.of("moderated", "unmoderated");
    private static final List<String> ROLES = List.of("x", "o");

    private final RoomConfig current;
    private final Map<String, String> values = new HashMap<>();
    private final Set<String> read = new HashSet<>();

    ConfigForm(RoomConfig current, Element options) throws StanzaError {
        this.current = current;
        for (Element form : List.of(options.child("x"), options.child("options").child("x"))) {
            if (form.children("field").stream()
                    .anyMatch(field -> field.children("value").size() > 1)) {
                throw refusal("Each field takes one value.");
            }
            DataForm.values(form)
                    .forEach((key, value) -> values.put(
                            key.replace("#matchconfig_", "#roomconfig_").replace("matchdesc", "roomdesc"), value));
        }
    }

    static Element of(RoomConfig config) {
        Board board = config.board();
        String advice =
                "Submit the form as it is to keep these settings. The room can be configured again between matches.";
        String policyLabel = "Whether the owner may change things during a match";
        String password = Objects.requireNonNullElse(config.password(), "");
        Element room = DataForm.toFill(Ns.MUG + "#roomconfig", advice)
                .add(DataForm.field(ROOM + "roomname", "text-single", "Name", config.name()))
                .add(DataForm.field(ROOM + "roomdesc", "text-single", "Description", config.description()))
                .add(DataForm.choice(ROOM + "roompolicy", policyLabel, config.policy(), POLICIES))
                .add(DataForm.flag(ROOM + "allowinvites", "Let every occupant invite", config.allowsInvites()))
                .add(DataForm.choice(ROOM + "maxusers", "Most occupants", config.maxUsersText(), MAX_USERS))
                .add(DataForm.flag(ROOM + "publicroom", "List the room", config.listed()))
                .add(DataForm.flag(ROOM + "membersonly", "Let only members in", config.membersOnly()))
                .add(DataForm.choice(ROOM + "anonymity", "Who sees addresses", config.anonymity(), ANONYMITY))
                .add(DataForm.flag(ROOM + "passwordprotectedroom", "Ask for a password", config.password() != null))
                .add(DataForm.field(ROOM + "roomsecret", "text-private", "Password", password))
                .add(DataForm.field(ROOM + "chat", "text-multi", "URI of a side chat", config.chat()));
        String gameAdvice =
                "Choose the board and who moves first. A winning line must fit both the rows and the columns.";
        Element game = DataForm.toFill(GAME_FORM, gameAdvice)
                .add(DataForm.choice(GAME + "rows", "Rows", board.rows(), SIZES))
                .add(DataForm.choice(GAME + "cols", "Columns", board.cols(), SIZES))
                .add(DataForm.choice(GAME + "strike", "Length of a winning line", board.strike(), SIZES))
                .add(DataForm.choice(GAME + "first", "Role that moves first", config.opener(), ROLES));
        return Element.of("options").add(room).add(Element.of("options", Ns.TTT).add(game));
    }

    /** A starting position. What it leaves out is the form's. */
    GameState position(Element state) throws StanzaError {
        Board board = board();
        Map<String, Integer> sizes = Map.of("rows", board.rows(), "cols", board.cols(), "strike", board.strike());
        for (Map.Entry<String, Integer> size : sizes.entrySet()) {
            if (!state.has(size.getKey())) {
                state.addText(size.getKey(), size.getValue());
            } else if (values.containsKey(GAME + size.getKey())
                    && Text.number(state.child(size.getKey()).text()) != size.getValue()) {
                throw refusal("The position and the form differ in " + size.getKey() + ".");
            }
        }
        String opener = pick(GAME + "first", current.opener(), ROLES);
        if (!state.has("next")) {
            int marks = state.child("board").children("field").size();
            state.addText("next", marks % 2 == 0 ? opener : Stanzas.otherRole(opener));
        }
        try {
            GameState start = GameState.parse(state);
            if (start.board().isOver() || state.has("won") || state.has("draw")) {
                throw refusal("The position is already decided.");
            }
            if (values.containsKey(GAME + "first") && !start.opener().equals(opener)) {
                throw refusal("Play cannot reach this position when " + opener + " opens.");
            }
            return start;
        } catch (IllegalArgumentException e) {
            throw refusal("Play cannot reach this position. " + e.getMessage());
        }
    }

    /** @param start a starting position, or null */
    RoomConfig config(GameState start) throws StanzaError {
        String secret = text("roomsecret", Objects.requireNonNullElse(current.password(), ""), 200);
        boolean locked = flag("passwordprotectedroom", current.password() != null);
        if (locked ? secret.isEmpty() : !secret.isEmpty() && current.password() == null) {
            throw refusal(locked ? "The password is blank." : "A password counts only with passwordprotectedroom.");
        }
        String chat = text("chat", current.chat(), 300);
        if (!chat.isEmpty() && !chat.matches("[A-Za-z][\\w+.-]*:\\S+")) {
            throw refusal("The side chat must be a URI, such as xmpp:talk@example.org?join.");
        }
        String max = pick(ROOM + "maxusers", current.maxUsersText(), MAX_USERS);
        Board board = board();
        String first = pick(GAME + "first", current.first(), ROLES);
        RoomConfig config = new RoomConfig(
                start == null ? board : start.board().cleared(),
                start == null ? first : start.opener(),
                text("roomname", current.name(), 80),
                text("roomdesc", current.description(), 300),
                max.equals("none") ? Integer.MAX_VALUE : Integer.parseInt(max),
                flag("publicroom", current.listed()),
                pick(ROOM + "anonymity", current.anonymity(), ANONYMITY),
                locked ? secret : null,
                pick(ROOM + "roompolicy", current.policy(), POLICIES).equals("moderated"),
                flag("allowinvites", current.allowsInvites()),
                flag("membersonly", current.membersOnly()),
                chat);
        // XEP-0004 has other people's fields ignored.
        for (String name : values.keySet()) {
            if (name.startsWith("mug") && !read.contains(name)) {
                throw refusal("The form has no field " + Text.clip(name, 80) + ".");
            }
        }
        return config;
    }

    private Board board() throws StanzaError {
        Board board = current.board();
        try {
            return Board.empty(size("rows", board.rows()), size("cols", board.cols()), size("strike", board.strike()));
        } catch (IllegalArgumentException e) {
            throw refusal(e.getMessage());
        }
    }

    private String value(String name, String fallback) {
        read.add(name);
        return values.getOrDefault(name, fallback);
    }

    private int size(String name, int fallback) {
        return Text.number(value(GAME + name, String.valueOf(fallback)));
    }

    private String text(String name, String fallback, int most) throws StanzaError {
        String text = value(ROOM + name, fallback);
        if (text.length() > most) {
            throw refusal(ROOM + name + " may have " + most + " characters.");
        }
        return text;
    }

    private boolean flag(String name, boolean fallback) throws StanzaError {
        return !"".equals(value(ROOM + name, null))
                && DataForm.isTrue(pick(ROOM + name, String.valueOf(fallback), List.of("0", "1", "false", "true")));
    }

    private String pick(String name, String fallback, List<String> allowed) throws StanzaError {
        if (values.containsKey(name) && !allowed.contains(values.get(name))) {
            throw refusal(name + " must be one of " + String.join(", ", allowed) + ".");
        }
        return value(name, fallback);
    }

    private static StanzaError refusal(String text) {
        return new StanzaError("not-acceptable", text);
    }
}
