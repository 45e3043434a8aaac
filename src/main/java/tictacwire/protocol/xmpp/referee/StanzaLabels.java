package tictacwire.protocol.xmpp.referee;

import static tictacwire.wire.Side.CLIENT;

import java.util.Objects;
import java.util.stream.Collectors;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Jid;
import tictacwire.protocol.xmpp.stream.Ns;
import tictacwire.protocol.xmpp.stream.Stanzas;
import tictacwire.referee.Message;
import tictacwire.wire.Text;

/** Says in words what an element is for. */
final class StanzaLabels {
    private StanzaLabels() {}

    static void describe(Message message, Element element) {
        String who = "The " + message.from();
        String name = element.name();
        switch (name) {
            case "?xml" -> message.describe(Message.FILLER, "<?xml?>", "The XML declaration.");
            case "#space" -> message.describe(Message.FILLER, "white space", "White space between stanzas.");
            case "stream" -> message.describe(name, "<stream>", who + " opens its stream.");
            case "/stream" -> message.describe(name, "</stream>", who + " closes its stream.");
            case "features" -> {
                String offered = element.children().stream().map(Element::name).collect(Collectors.joining(", "));
                message.describe(name, name, "The server offers: " + offered + ".");
            }
            case "auth" -> {
                String mechanism = element.get("mechanism");
                message.describe(name, "auth " + mechanism, "The client logs in with " + mechanism + ".");
            }
            case "success" -> message.describe(name, name, "The login succeeded; the stream starts again.");
            case "failure" -> message.describe(name, name, "The login failed: " + Stanzas.condition(element) + ".");
            case "error" -> describeError(message, "stream error", element, who + " ends the stream");
            case "iq", "presence", "message" -> describeStanza(message, element, who);
            default -> message.describe("other", "<" + name + ">", "An element that the game does not use.");
        }
    }

    private static void describeError(Message message, String kind, Element error, String what) {
        String condition = Stanzas.condition(error);
        String text = error.child("text").text();
        message.describe(kind, "error " + condition, what + ": " + condition + ". " + text);
    }

    private static void describeStanza(Message message, Element stanza, String who) {
        boolean fromClient = message.from() == CLIENT;
        String nick = Jid.parse(stanza.get("from")).resource();
        String player = fromClient ? who : nick;
        Element move = stanza.child("turn").child("move");
        if (stanza.hasType("error")) {
            describeError(message, "error", stanza.child("error"), who + " refuses the " + stanza.name());
        } else if (stanza.is("iq")) {
            String topic = topic(stanza.first());
            String summary = who + (Stanzas.isRequest(stanza) ? " asks" : " answers") + Text.after(": ", topic) + ".";
            message.describe("iq", ("iq " + stanza.get("type") + " " + topic).strip(), summary);
        } else if (stanza.has("turn")) {
            String label = "turn " + move.get("id") + ": " + move.get("row") + "," + move.get("col");
            message.describe(
                    "turn", label, player + " plays row " + move.get("row") + ", column " + move.get("col") + ".");
        } else if (stanza.has("start")) {
            message.describe("start", "start", player + " is ready to play.");
        } else if (stanza.is("message")) {
            describeMessage(message, stanza, player);
        } else if (stanza.has("saved") || stanza.child("game").has("saved")) {
            message.describe("saved", "saved", "The room is saved, and everybody leaves it until it is loaded.");
        } else if (!fromClient && stanza.child("game").child("item").get("nick") != null) {
            String next = stanza.child("game").child("item").get("nick");
            message.describe("rename", nick + " is now " + next, nick + " is now called " + next + ".");
        } else if (stanza.hasType("unavailable")) {
            message.describe("leave", fromClient ? "leave" : nick + " left", player + " leaves the room.");
        } else {
            describePresence(message, stanza, player);
        }
    }

    /** The class's wall shows labels, so none holds what a person wrote. */
    private static void describeMessage(Message message, Element stanza, String player) {
        Element game = stanza.has("game") ? stanza.child("game") : stanza;
        Element invited = game.child("invited");
        String body = stanza.child("body").text();
        if (game.has("invite")) {
            String guest = game.child("invite").get("to");
            message.describe("invite", "invite", "The client asks the room to invite " + guest + ".");
        } else if (invited.exists()) {
            String summary = invited.get("from") + " invites the client to " + stanza.get("from") + ".";
            message.describe("invited", "invitation", summary);
        } else if (game.has("decline")) {
            String inviter = game.child("decline").get("to");
            message.describe("decline", "decline", "The client declines the invitation of " + inviter + ".");
        } else if (game.has("declined")) {
            message.describe("declined", "declined", game.child("declined").get("from") + " declines the invitation.");
        } else if (!stanza.has("body")) {
            message.describe("other", "message", "A message that the game does not use.");
        } else if (stanza.hasType("groupchat")
                || (message.from() == CLIENT && Stanzas.addressedNick(stanza).isEmpty())) {
            message.describe("chat", "chat", player + " says to the room: " + body);
        } else {
            message.describe("private", "private message", player + " says to one occupant: " + body);
        }
    }

    private static String ownersTopic(Element payload) {
        Element item = payload.child("item");
        if (payload.is("save") || payload.has("save")) {
            return "save the room";
        }
        if (payload.is("load") || payload.has("load")) {
            return "load the room";
        }
        if (item.exists() && item.get("role") == null) {
            return "owner".equals(item.get("affiliation")) ? "the room's owner" : "members";
        }
        if (item.exists()) {
            return "roles";
        }
        return payload.has("state") ? "configuration and starting position" : "configuration";
    }

    private static void describePresence(Message message, Element presence, String player) {
        Element game = presence.child("game");
        Element state = game.child("state");
        Element item = game.child("item");
        String role = item.get("role");
        if (message.from() == CLIENT && role != null) {
            message.describe("role", "role " + role, "The client asks for the role " + role + ".");
        } else if (message.from() == CLIENT && !Stanzas.addressedNick(presence).isEmpty()) {
            message.describe("join", "join", "The client enters as " + presence.get("to") + ".");
        } else if (message.from() == CLIENT) {
            message.describe("other", "presence", "The client is online.");
        } else if (state.has("won") || state.has("draw")) {
            String outcome = state.has("won") ? state.child("won").text() + " won" : "draw";
            message.describe("result", "state: " + outcome, "The round is over: " + outcome + ".");
        } else if (game.has("status") || presence.has("pause")) {
            String status =
                    presence.has("pause") ? "paused" : game.child("status").text();
            String next = state.exists() ? "; " + state.child("next").text() + " is next" : "";
            message.describe("state", "state: " + status, "The match is " + status + next + ".");
        } else {
            String affiliation =
                    Objects.requireNonNullElse(item.get("affiliation"), "").replace("none", "");
            String summary = player + (role == null ? " is in the room" : " holds the role " + role);
            String label = player + (role == null ? " is here" : " plays " + role);
            message.describe("occupant", label, summary + Text.after(", as its ", affiliation) + ".");
        }
    }

    private static String topic(Element payload) {
        String namespace = String.valueOf(payload.namespace());
        if (namespace.equals(Ns.OWNER)) {
            return ownersTopic(payload);
        }
        return payload.is("query")
                ? namespace.substring(Math.max(namespace.lastIndexOf(':'), namespace.lastIndexOf('/')) + 1)
                : payload.name();
    }
}
