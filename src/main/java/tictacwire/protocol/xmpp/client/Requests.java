package tictacwire.protocol.xmpp.client;

import tictacwire.game.Board;
import tictacwire.protocol.xmpp.rooms.ConfigForm;
import tictacwire.protocol.xmpp.rooms.Discovery;
import tictacwire.protocol.xmpp.stream.DataForm;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Jid;
import tictacwire.protocol.xmpp.stream.Ns;
import tictacwire.protocol.xmpp.stream.StanzaError;
import tictacwire.protocol.xmpp.stream.Stanzas;

/** What a client sends beside a game. */
public final class Requests {
    private Requests() {}

    public static Element iq(String type, String id, Object to, Element payload) {
        return Element.of("iq").with("type", type).with("id", id).with("to", to).add(payload);
    }

    public static Element asOwner(String type, Jid room, Element payload) {
        return iq(type, "owner", room, Element.of("query", Ns.OWNER).add(payload));
    }

    static Element enter(Jid occupant, String password) {
        Element game = Stanzas.game().with("var", Ns.TTT).addText("password", password.isEmpty() ? null : password);
        return Element.of("presence").with("to", occupant).add(game);
    }

    /** @param to the room, or one occupant */
    public static Element chat(Jid to, String text) {
        String type = to.resource().isEmpty() ? "groupchat" : "chat";
        return Element.of("message").with("to", to).with("type", type).addText("body", text);
    }

    /** @param verb invite or decline */
    public static Element viaRoom(Object room, String verb, Object to) {
        Element game = Element.of("game", Ns.USER).add(Element.of(verb).with("to", to));
        return Element.of("message").with("to", room).add(game);
    }

    /**
     * A room's configuration, which leaves the board out for a classic game.
     *
     * @param title null for none
     */
    static Element options(String title, Board board, int strike, String first) {
        Element game = DataForm.of("submit", ConfigForm.GAME_FORM)
                .add(DataForm.field(ConfigForm.GAME + "rows", board.rows()))
                .add(DataForm.field(ConfigForm.GAME + "cols", board.cols()))
                .add(DataForm.field(ConfigForm.GAME + "strike", strike))
                .add(Stanzas.isRole(first) ? DataForm.field(ConfigForm.GAME + "first", first) : null);
        boolean classic = board.equals(Board.CLASSIC) && strike == board.strike() && !Stanzas.isRole(first);
        Element name = title == null ? null : DataForm.field(ConfigForm.ROOM + "roomname", title);
        Element room = Element.of("x", Ns.DATA).with("type", "submit").add(name);
        return Element.of("options")
                .add(room)
                .add(classic ? null : Element.of("options", Ns.TTT).add(game));
    }

    /** The answer to a request that a client gets. */
    static Element answer(Element request) {
        Element payload = request.first();
        Element result = Element.of("iq").with("type", "result").with("id", request.get("id"));
        if (payload.is("query", Ns.INFO) || payload.is("query", Ns.ITEMS)) {
            return result.add(Discovery.ofClient(payload, "web"));
        }
        boolean isPing = payload.is("ping", Ns.PING);
        return isPing ? result : StanzaError.unknownRequest().answer(request);
    }
}
