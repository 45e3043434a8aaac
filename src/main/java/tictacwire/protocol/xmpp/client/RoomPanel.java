package tictacwire.protocol.xmpp.client;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tictacwire.protocol.xmpp.referee.RoomView;
import tictacwire.protocol.xmpp.rooms.MessageRelay;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Jid;
import tictacwire.protocol.xmpp.stream.Stanzas;
import tictacwire.referee.Message;
import tictacwire.wire.Text;

/** What the page shows around an XMPP game: rooms, occupants, chat and invitations. A server can make none of it grow without end. */
final class RoomPanel {
    private static final int MAX_LISTED = 60;
    private static final int MAX_LINES = 40;
    private static final int MAX_INVITATIONS = 5;
    private static final int MAX_NAME = 200;

    private final Map<String, Person> people = new LinkedHashMap<>();
    private final Deque<Line> lines = new ArrayDeque<>(0);
    private final Map<String, Invitation> invitations = new LinkedHashMap<>(0);
    private List<Listed> rooms = List.of();
    private int held;

    record Person(String nick, String role, boolean owner) {}

    record Listed(String jid, String name) {}

    /** @param nick empty for a notice of ours */
    record Line(String nick, String text, boolean whispered) {}

    record Invitation(String room, String from, String reason, String password) {}

    /** In the shape that programs get as JSON. */
    record View(
            String address,
            String room,
            String nick,
            List<Person> occupants,
            List<Listed> rooms,
            List<Line> chat,
            List<Invitation> invitations) {}

    View view(Jid own, RoomView room) {
        List<Invitation> withoutPasswords = invitations.values().stream()
                .map(one -> new Invitation(one.room(), one.from(), one.reason(), null))
                .toList();
        boolean inside = room != null && room.joined;
        String name = inside ? room.room.toString() : null;
        String nick = inside ? room.nick : null;
        List<Person> occupants = inside ? List.copyOf(people.values()) : List.of();
        return new View(own.bare().toString(), name, nick, occupants, rooms, List.copyOf(lines), withoutPasswords);
    }

    int held() {
        return held;
    }

    void changedRoom() {
        people.clear();
        lines.clear();
    }

    /** Null if there is none to that room. */
    Invitation takeInvitation(String room) {
        return invitations.remove(room);
    }

    void notice(String text) {
        addLine(new Line("", text, false));
    }

    void update(Message message, Element stanza, RoomView room) {
        Jid from = Jid.parse(stanza.get("from"));
        boolean ours = room != null && from.bare().equals(room.room);
        switch (message.kind()) {
            case "occupant", "leave", "rename" -> {
                if (ours) {
                    updateOccupant(clip(from.resource()), stanza);
                }
            }
            case "chat", "private" -> {
                if (ours) {
                    String body = Text.clip(stanza.child("body").text(), MessageRelay.MAX_TEXT);
                    addLine(new Line(clip(from.resource()), body, message.is("private")));
                }
            }
            case "invited" -> invited(clip(from.toString()), stanza);
            case "declined", "saved", "error" -> notice(message.summary());
            case "iq" -> {
                if (XmppClient.ROOMS_ID.equals(stanza.get("id"))) {
                    rooms = stanza.first().children("item").stream()
                            .limit(MAX_LISTED)
                            .map(item -> new Listed(clip(item.get("jid")), clip(item.get("name"))))
                            .toList();
                }
            }
            default -> {
                return;
            }
        }
        held = lines.stream().mapToInt(line -> 2 * line.text().length()).sum()
                + (rooms.size() + Math.max(0, people.size() - 2)) * MAX_NAME;
    }

    private void updateOccupant(String nick, Element presence) {
        Element item = presence.child("game").child("item");
        if (presence.hasType("unavailable") || item.get("nick") != null) {
            people.remove(nick);
        } else if (!nick.isEmpty() && (people.size() < MAX_LISTED || people.containsKey(nick))) {
            String role = Stanzas.isRole(item.get("role")) ? item.get("role") : null;
            people.put(nick, new Person(nick, role, "owner".equals(item.get("affiliation"))));
        }
    }

    private void invited(String room, Element stanza) {
        Element invited = (stanza.has("invited") ? stanza : stanza.child("game")).child("invited");
        if (invitations.size() == MAX_INVITATIONS) {
            invitations.remove(invitations.keySet().iterator().next());
        }
        Element password = (invited.has("password") ? invited : stanza.child("game")).child("password");
        String reason = clip(invited.child("reason").text());
        invitations.put(room, new Invitation(room, clip(invited.get("from")), reason, clip(password.text())));
    }

    private void addLine(Line line) {
        if (lines.size() == MAX_LINES) {
            lines.remove();
        }
        lines.add(line);
    }

    private static String clip(String text) {
        return text == null ? "" : Text.clip(text, MAX_NAME);
    }
}
