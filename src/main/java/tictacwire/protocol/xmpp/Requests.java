package tictacwire.protocol.xmpp;

/** What a client sends beside a game. */
final class Requests {
    private Requests() {}

    static Element iq(String type, String id, Object to, Element payload) {
        return Element.of("iq").with("type", type).with("id", id).with("to", to).add(payload);
    }

    static Element asOwner(String type, Jid room, Element payload) {
        return iq(type, "owner", room, Element.of("query", Ns.OWNER).add(payload));
    }

    static Element enter(Jid occupant, String password) {
        return Element.of("presence")
                .with("to", occupant)
                .add(Stanzas.game()
                        .with("var", Ns.TTT)
                        .add(password.isEmpty() ? null : Element.of("password").append(password)));
    }

    /** @param to the room, or one occupant */
    static Element say(Jid to, String text) {
        return Element.of("message")
                .with("to", to)
                .with("type", to.resource().isEmpty() ? "groupchat" : "chat")
                .add(Element.of("body").append(text));
    }

    /** @param verb invite or decline */
    static Element through(Object room, String verb, Object to) {
        return Element.of("message")
                .with("to", room)
                .add(Element.of("game", Ns.USER).add(Element.of(verb).with("to", to)));
    }
}
