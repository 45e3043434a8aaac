package tictacwire.protocol.xmpp.referee;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tictacwire.referee.Message;
import tictacwire.wire.Field;
import tictacwire.wire.Text;

/** Names the bytes of a well-formed frame: a field for each element, attribute and text, in document order. */
final class XmlFields {
    /** Enough for a full 10x10 state. */
    private static final int MAX_FIELDS = 450;

    private static final String CDATA = "<![CDATA[";
    private static final Map<String, String> MEANINGS = meanings("""
            <stream:stream> Opens the stream; it stays open for the whole connection.
            <stream:features> What the server offers next.
            <mechanisms> The ways to log in.
            <auth> Logs in. Any secret is masked.
            <bind> Gives the connection its address.
            <iq> A request or its answer.
            <presence> Tells who is where; the room's state travels in it too.
            <message> Tells of something that happened.
            <game> The game's part of a presence.
            <status> One of created, inactive, active and paused.
            <state> The board and whose turn it is.
            <item> An occupant's role and rights in the room.
            <start> This player is ready.
            <turn> One turn, with exactly one move.
            <move> Where the mark goes.
            <next> The role that moves next.
            <strike> The length of a winning line.
            <board> The marked cells.
            <won> The winner. The board beside it is the next round's.
            <error> Why the stanza was refused.
            xmlns The namespace: the vocabulary that this element belongs to.
            to The receiver.
            from The sender.
            id Pairs an answer with its request; in a move, the move's number.
            type The kind of stanza.
            var The game or the form field meant.
            role The mark that this occupant plays.
            affiliation The occupant's rights in the room.
            row The row, from 1 at the top.
            col The column, from 1 at the left.
            """);

    private final String text;
    private final boolean ascii;
    private final List<Field> fields;
    private final Deque<Integer> open = new ArrayDeque<>();
    private int at;

    private XmlFields(Message message) {
        text = message.text();
        fields = message.fields();
        ascii = new String(message.bytes(), UTF_8).length() == text.length();
    }

    static void name(Message message) {
        new XmlFields(message).readAll();
    }

    private void readAll() {
        while (at < text.length() && fields.size() < MAX_FIELDS) {
            if (text.charAt(at) != '<') {
                readText();
            } else if (text.startsWith("</", at)) {
                at = after(">");
                close();
            } else if (text.startsWith(CDATA, at)) {
                at = after("]]>");
            } else {
                readTag();
            }
        }
    }

    private void readText() {
        int end = text.indexOf('<', at);
        int start = at;
        at = end < 0 ? text.length() : end;
        if (!text.substring(start, at).isBlank()) {
            add("text", start, at, text.substring(start, at));
        }
    }

    private void readTag() {
        int start = at++;
        add("<" + word() + ">", start, text.length(), "");
        open.push(fields.size() - 1);
        while (skipSpace() && text.charAt(at) != '>' && text.charAt(at) != '/' && text.charAt(at) != '?') {
            readAttribute();
        }
        boolean empty = at < text.length() && text.charAt(at) != '>';
        at = after(">");
        if (empty) {
            close();
        }
    }

    private void readAttribute() {
        int start = at;
        String name = word();
        at = after("=");
        if (skipSpace()) {
            int value = ++at;
            int quote = text.indexOf(text.charAt(value - 1), value);
            at = quote < 0 ? text.length() : quote + 1;
            if (fields.size() < MAX_FIELDS) {
                add(name, start, at, text.substring(value, Math.max(value, at - 1)));
            }
        }
    }

    /** An element's length is known once it is closed. */
    private void close() {
        if (!open.isEmpty()) {
            int index = open.pop();
            Field element = fields.get(index);
            int start = element.offset();
            fields.set(index, new Field(element.name(), start, at - start, "", element.meaning(), element.depth()));
        }
    }

    private String word() {
        int start = at;
        for (char c; at < text.length() && (c = text.charAt(at)) > ' ' && c != '=' && c != '/' && c != '>'; ) {
            at++;
        }
        return text.substring(start, at);
    }

    /** Says whether anything is left. */
    private boolean skipSpace() {
        while (at < text.length() && text.charAt(at) <= ' ') {
            at++;
        }
        return at < text.length();
    }

    private int after(String mark) {
        int index = text.indexOf(mark, at);
        return index < 0 ? text.length() : index + mark.length();
    }

    /** The last field of this name, or the whole message. */
    static Field find(Message message, String name) {
        return message.fields().stream()
                .filter(field -> field.name().equals(name))
                .reduce((earlier, later) -> later)
                .orElse(message.whole());
    }

    private void add(String name, int start, int end, String value) {
        String meaning = MEANINGS.getOrDefault(name, "");
        fields.add(new Field(utf8(name), start, end - start, Text.clip(utf8(value), 200), meaning, open.size()));
    }

    private String utf8(String bytes) {
        return ascii ? bytes : new String(bytes.getBytes(ISO_8859_1), UTF_8);
    }

    private static Map<String, String> meanings(String table) {
        return table.lines()
                .map(line -> line.split(" ", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }
}
