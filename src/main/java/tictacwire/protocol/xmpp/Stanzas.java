package tictacwire.protocol.xmpp;

import tictacwire.game.Board;
import tictacwire.wire.Text;

/** The shapes that both sides write. */
final class Stanzas {
    static final String STREAM_END = "</stream:stream>";
    static final String DECLARATION = "<?xml version='1.0'?>";

    private Stanzas() {}

    /** @param more further attributes, already escaped */
    static String header(String namespace, String to, String more) {
        return "<stream:stream xmlns='" + namespace + "' xmlns:stream='" + Ns.STREAMS + "'"
                + (to.isEmpty() ? "" : " to='" + Text.xml(to) + "'") + more + ">";
    }

    static String streamError(String condition, String text) {
        return Element.of("stream:error")
                .add(Element.of(condition, Ns.STREAM_ERRORS))
                .add(Element.of("text", Ns.STREAM_ERRORS).append(Text.printable(text)))
                .toXml();
    }

    static boolean isRequest(Element stanza) {
        return stanza.is("iq") && (stanza.hasType("get") || stanza.hasType("set"));
    }

    /** What RFC 6120 asks of any stanza, whoever it is for. */
    static void requireShape(Element stanza) throws Refusal {
        String id = stanza.get("id");
        if (id != null && id.length() > Refusal.MAX_ECHO) {
            throw new Refusal("policy-violation", "An id may have " + Refusal.MAX_ECHO + " characters.");
        }
        if (stanza.is("iq")
                && Refusal.mayAnswer(stanza)
                && (id == null || !isRequest(stanza) || stanza.children().size() != 1)) {
            throw new Refusal("bad-request", "A request has an id, the type get or set, and one child.");
        }
    }

    static boolean isStanza(Element element) {
        return element.is("iq") || element.is("presence") || element.is("message");
    }

    static Element result(Element iq) {
        return Element.of("iq").with("type", "result").with("id", iq.get("id")).with("from", iq.get("to"));
    }

    static Element game() {
        return Element.of("game", Ns.MUG);
    }

    static Element start() {
        return Element.of("start", Ns.USER);
    }

    static Element turn(Object id, Object row, Object col) {
        return Element.of("turn", Ns.USER)
                .add(Element.of("move", Ns.TTT).with("id", id).with("row", row).with("col", col));
    }

    static Element turn(Board board, int cell) {
        return turn(board.marks() + 1, board.row(cell), board.col(cell));
    }

    /** The name of an error's condition. */
    static String condition(Element error) {
        return error.children().stream()
                .map(Element::name)
                .filter(name -> !name.equals("text"))
                .findFirst()
                .orElse("an unnamed error");
    }

    static String otherRole(String role) {
        return role.equals("x") ? "o" : "x";
    }

    static boolean isRole(String role) {
        return "x".equals(role) || "o".equals(role);
    }
}
