package tictacwire.protocol.xmpp.stream;

import tictacwire.game.Board;
import tictacwire.wire.Text;

/** The shapes that both sides write. */
public final class Stanzas {
    public static final String STREAM_END = "</stream:stream>";
    public static final String DECLARATION = "<?xml version='1.0'?>";

    private Stanzas() {}

    /** @param more further attributes, already escaped */
    public static String header(String namespace, String to, String more) {
        return "<stream:stream xmlns='" + namespace + "' xmlns:stream='" + Ns.STREAMS + "'"
                + (to.isEmpty() ? "" : " to='" + Text.xml(to) + "'") + more + ">";
    }

    public static String streamError(String condition, String text) {
        Element error = Element.of("stream:error").add(Element.of(condition, Ns.STREAM_ERRORS));
        Element reason = Element.of("text", Ns.STREAM_ERRORS).append(Text.printable(text));
        return error.add(reason).toXml();
    }

    public static boolean isRequest(Element stanza) {
        return stanza.is("iq") && (stanza.hasType("get") || stanza.hasType("set"));
    }

    /** What RFC 6120 asks of any stanza, whoever it is for. */
    public static void requireShape(Element stanza) throws StanzaError {
        String id = stanza.get("id");
        if (id != null && id.length() > StanzaError.MAX_ECHO) {
            throw new StanzaError("policy-violation", "An id may have " + StanzaError.MAX_ECHO + " characters.");
        }
        boolean asks = stanza.is("iq") && StanzaError.mayAnswer(stanza);
        boolean malformed =
                asks && (id == null || !isRequest(stanza) || stanza.children().size() != 1);
        StanzaError.refuseIf(malformed, "bad-request", "A request has an id, the type get or set, and one child.");
    }

    public static boolean isStanza(Element element) {
        return element.is("iq") || element.is("presence") || element.is("message");
    }

    /** The nick that a stanza is sent to; nothing for one to the room itself. */
    public static String addressedNick(Element stanza) {
        return Jid.parse(stanza.get("to")).resource();
    }

    public static Element result(Element iq) {
        return Element.of("iq").with("type", "result").with("id", iq.get("id")).with("from", iq.get("to"));
    }

    public static Element message(Jid from) {
        return Element.of("message").with("from", from);
    }

    public static Element presence(Jid from) {
        return Element.of("presence").with("from", from);
    }

    public static Element game() {
        return Element.of("game", Ns.MUG);
    }

    public static Element start() {
        return Element.of("start", Ns.USER);
    }

    public static Element turn(Object id, Object row, Object col) {
        return Element.of("turn", Ns.USER)
                .add(Element.of("move", Ns.TTT).with("id", id).with("row", row).with("col", col));
    }

    public static Element turn(Board board, int cell) {
        return turn(board.marks() + 1, board.row(cell), board.col(cell));
    }

    /** The name of an error's condition. */
    public static String condition(Element error) {
        return error.children().stream()
                .map(Element::name)
                .filter(name -> !name.equals("text"))
                .findFirst()
                .orElse("an unnamed error");
    }

    public static String otherRole(String role) {
        return role.equals("x") ? "o" : "x";
    }

    public static boolean isRole(String role) {
        return "x".equals(role) || "o".equals(role);
    }
}
