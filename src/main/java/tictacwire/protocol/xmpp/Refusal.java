package tictacwire.protocol.xmpp;

import java.util.Map;

/** A stanza that is answered with an error. */
final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;
    private static final Map<String, String> TYPES = Map.of(
            "bad-request",
            "modify",
            "not-acceptable",
            "modify",
            "jid-malformed",
            "modify",
            "not-authorized",
            "auth",
            "forbidden",
            "auth",
            "resource-constraint",
            "wait");

    private final String condition;
    private final String type;

    Refusal(String condition, String text) {
        this(condition, TYPES.getOrDefault(condition, "cancel"), text);
    }

    Refusal(String condition, String type, String text) {
        super(text, null, false, false);
        this.condition = condition;
        this.type = type;
    }

    static Refusal notImplemented(String what) {
        return new Refusal("feature-not-implemented", "This service does not offer " + what + ".");
    }

    /** Errors and results are never answered, so that two services cannot keep each other busy. */
    static boolean mayAnswer(Element stanza) {
        return !stanza.hasType("error") && !stanza.hasType("result");
    }

    Element answer(Element stanza) {
        String to = stanza.get("to");
        Element answer = Element.of(stanza.name())
                .with("type", "error")
                .with("id", stanza.get("id"))
                .with("from", to == null || stanza.is("iq") ? to : Jid.parse(to).bare());
        if (stanza.is("presence")) {
            answer.add(Stanzas.game());
        } else if (stanza.is("message")) {
            stanza.children().stream()
                    .filter(child -> Ns.USER.equals(child.namespace()))
                    .forEach(answer::add);
        }
        Element error = Element.of("error")
                .with("type", type)
                .add(Element.of(condition, Ns.STANZAS))
                .add(Element.of("text", Ns.STANZAS).append(getMessage()));
        return answer.add(
                condition.equals("undefined-condition") ? error.add(Element.of("invalid-turn", Ns.MUG)) : error);
    }
}
