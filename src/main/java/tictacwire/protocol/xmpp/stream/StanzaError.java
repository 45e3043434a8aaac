package tictacwire.protocol.xmpp.stream;

/** A stanza that is answered with an error. */
public final class StanzaError extends Exception {
    private static final long serialVersionUID = 1L;

    /** What an error repeats of its stanza stays far below any server's limit, however it is escaped. */
    public static final int MAX_ECHO = 1024;

    private final String condition;
    private final String type;

    public StanzaError(String condition, String text) {
        this(condition, usualType(condition), text);
    }

    public StanzaError(String condition, String type, String text) {
        super(text, null, false, false);
        this.condition = condition;
        this.type = type;
    }

    public static void refuseIf(boolean wrong, String condition, String text) throws StanzaError {
        if (wrong) {
            throw new StanzaError(condition, text);
        }
    }

    public static StanzaError unknownRequest() {
        return new StanzaError("service-unavailable", "Nothing here answers this request.");
    }

    /** Errors and results are never answered, so that two services cannot keep each other busy. */
    public static boolean mayAnswer(Element stanza) {
        return !stanza.hasType("error") && !stanza.hasType("result");
    }

    public Element answer(Element stanza) {
        String id = isShort(stanza.get("id")) ? stanza.get("id") : null;
        Element answer =
                Element.of(stanza.name()).with("type", "error").with("id", id).with("from", sender(stanza));
        if (stanza.is("presence")) {
            answer.add(Stanzas.game());
        } else if (stanza.is("message")) {
            stanza.children().stream()
                    .filter(child -> Ns.USER.equals(child.namespace()) && isShort(child.toXml()))
                    .limit(1)
                    .forEach(answer::add);
        }
        Element error = Element.of("error")
                .with("type", type)
                .add(Element.of(condition, Ns.STANZAS))
                .add(Element.of("text", Ns.STANZAS).append(getMessage()));
        return answer.add(
                condition.equals("undefined-condition") ? error.add(Element.of("invalid-turn", Ns.MUG)) : error);
    }

    private static String usualType(String condition) {
        return switch (condition) {
            case "bad-request", "not-acceptable", "jid-malformed", "policy-violation" -> "modify";
            case "not-authorized", "forbidden", "registration-required" -> "auth";
            case "resource-constraint" -> "wait";
            default -> "cancel";
        };
    }

    private static boolean isShort(String text) {
        return text != null && text.length() <= MAX_ECHO;
    }

    /** A malformed address must not be sent back as ours. */
    private static String sender(Element stanza) {
        String to = stanza.get("to");
        if (to == null) {
            return null;
        }
        try {
            String address = stanza.is("iq") ? to : Jid.parse(to).bare().toString();
            return Jid.enforce(address).toString();
        } catch (StanzaError e) {
            String domain = Jid.parse(to).domain();
            return domain.matches("[\\w.-]{1,253}") ? domain : null;
        }
    }
}
