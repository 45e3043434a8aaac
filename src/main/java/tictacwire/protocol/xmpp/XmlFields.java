package tictacwire.protocol.xmpp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tictacwire.referee.Message;
import tictacwire.wire.Field;
import tictacwire.wire.Text;

/** Names the bytes of a well-formed frame: a field for each element, attribute and text, in document order. */
final class XmlFields {
    /** Enough for a full 10x10 state. */
    private static final int MAX_FIELDS = 450;

    private static final Pattern TOKEN = Pattern.compile(
            "<!\\[CDATA\\[.*?]]>|<(/?)([^\\s/>]++)|\\s*+(/?)>|\\s*+([^\\s=<>]++)\\s*+=\\s*+('[^']*+'|\"[^\"]*+\")",
            Pattern.DOTALL);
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
            <item> An occupant's standing in the room.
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

    private XmlFields() {}

    static void name(Message message) {
        String text = message.text();
        List<Field> fields = message.fields();
        Deque<Integer> open = new ArrayDeque<>();
        Matcher token = TOKEN.matcher(text);
        boolean closing = false;
        int at = 0;
        while (fields.size() < MAX_FIELDS && token.region(at, text.length()).lookingAt()) {
            at = token.end();
            if (token.group(2) != null) {
                closing = !token.group(1).isEmpty();
                if (!closing) {
                    add(message, "<" + token.group(2) + ">", token.start(), text.length(), "", open.size());
                    open.push(fields.size() - 1);
                }
            } else if (token.group(4) != null) {
                add(
                        message,
                        token.group(4),
                        token.start(4),
                        at,
                        text.substring(token.start(5) + 1, at - 1),
                        open.size());
            } else {
                if (!open.isEmpty()
                        && token.group(3) != null
                        && (closing || !token.group(3).isEmpty())) {
                    int index = open.pop();
                    Field element = fields.get(index);
                    fields.set(
                            index,
                            new Field(
                                    element.name(),
                                    element.offset(),
                                    at - element.offset(),
                                    "",
                                    element.meaning(),
                                    element.depth()));
                }
                int next = text.indexOf('<', at);
                if (next > at && !text.substring(at, next).isBlank()) {
                    add(message, "text", at, next, text.substring(at, next), open.size());
                }
                at = Math.max(at, next);
            }
        }
    }

    /** The last field of this name, or the whole message. */
    static Field find(Message message, String name) {
        return message.fields().stream()
                .filter(field -> field.name().equals(name))
                .reduce((earlier, later) -> later)
                .orElse(message.whole());
    }

    private static void add(Message message, String name, int start, int end, String value, int depth) {
        message.add(new Field(
                utf8(name), start, end - start, Text.clip(utf8(value), 200), MEANINGS.getOrDefault(name, ""), depth));
    }

    private static String utf8(String bytes) {
        return new String(bytes.getBytes(ISO_8859_1), UTF_8);
    }

    private static Map<String, String> meanings(String table) {
        return table.lines()
                .map(line -> line.split(" ", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }
}
