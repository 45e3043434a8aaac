package tictacwire.protocol.toenail;

import static tictacwire.wire.Side.CLIENT;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tictacwire.referee.CommonMistakes;
import tictacwire.referee.Message;
import tictacwire.referee.Rule;
import tictacwire.wire.Field;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** A message that fits one of the {@link MessageType}s, with its fields by letter. */
record ParsedMessage(MessageType type, Map<Character, Field> fields) {
    private record Kind(String name, Pattern pattern, String expected, String meaning) {
        Kind(String name, String pattern, String expected, String meaning) {
            this(name, Pattern.compile(pattern), expected, meaning);
        }
    }

    private static final String CLIENT_VERBS = "CONN, CSID, PLAY, TURN or DCON";
    private static final String SERVER_VERBS = "CSID, CONF, PLAY, CONN, TURN, RJCT, ENDG or DCON";
    private static final String ID = "(?:0[xX])?\\p{XDigit}+";
    private static final Map<Side, Map<String, List<MessageType>>> BY_VERB = Stream.of(MessageType.values())
            .collect(Collectors.groupingBy(type -> type.from, Collectors.groupingBy(type -> type.verb)));
    private static final Map<Character, Kind> KINDS = Map.of(
            's', new Kind("session", ID, "a hexadecimal id", "The id of this connection's session, in hexadecimal."),
            'g', new Kind("game", ID, "a hexadecimal id", "The id of the game, in hexadecimal."),
            'p', new Kind("position", "-?\\d{1,9}", "a number", "A cell from 1 to 9; 0 asks X to move first."),
            'm', new Kind("mark", "[XO]", "X or O", "This client's mark. X moves first."),
            'o', new Kind("outcome", "[WLT]", "W, L or T", "Win, loss or tie, for this client."),
            'r', new Kind("reason", "[ -~]*", "a code", ""),
            'z', new Kind("extra", "\\d+", "0", "A field that only the specification's example has."));

    /** Names the message and its fields; null after rejecting it. */
    static ParsedMessage read(Message message, String body) {
        Rule format = ToenailRules.FORMAT.apply(message.from());
        String[] parts = body.split(":", -1);
        Map<String, List<MessageType>> verbs = BY_VERB.get(message.from());
        List<MessageType> withVerb = verbs.getOrDefault(parts[0], List.of());
        if (withVerb.isEmpty()) {
            String expected = message.from() == CLIENT ? CLIENT_VERBS : SERVER_VERBS;
            Field verb = Message.span(0, parts[0].length());
            message.reject(format, verb, "The " + message.from() + " has no such verb.", expected);
            message.because(explainVerb(body, verbs.keySet()));
            return null;
        }
        message.kept(format);
        message.describe("malformed", Text.escape(body), "A known verb with the wrong fields.");
        MessageType type =
                Collections.min(withVerb, Comparator.comparingInt(s -> Math.abs(s.fields.length() - parts.length + 1)));
        message.field("verb", 0, parts[0].length(), type.verb, "Says what kind of message this is.");
        Map<Character, Field> fields = new HashMap<>();
        String summary = type.summary;
        int end = parts[0].length();
        for (int i = 1; i < parts.length && i <= type.fields.length(); i++) {
            char letter = type.fields.charAt(i - 1);
            Kind kind = KINDS.get(letter);
            String meaning = letter == 'r' ? RefusalCode.explain(parts[i]) : kind.meaning;
            Field field = message.field(kind.name, end + 1, parts[i].length(), Text.escape(parts[i]), meaning);
            boolean readable = kind.pattern.matcher(parts[i]).matches();
            message.require(readable, format, field, "The " + kind.name + " is not readable.", kind.expected);
            fields.put(letter, field.withValue(parts[i]));
            summary = summary.replace("{" + letter + "}", field.value());
            end += 1 + parts[i].length();
        }
        if (parts.length - 1 != type.fields.length()) {
            Stream<String> names = type.fields.chars().mapToObj(letter -> KINDS.get((char) letter).name);
            String form = Stream.concat(Stream.of(type.verb), names).collect(Collectors.joining(":"));
            message.reject(format, Message.span(end, body.length() - end), "The number of fields is wrong.", form);
        }
        if (message.isRejected()) {
            return null;
        }
        message.markDistinctive();
        message.describe(type.trigger, Text.escape(body), summary);
        return new ParsedMessage(type, fields);
    }

    private static String explainVerb(String body, Set<String> verbs) {
        if (body.length() > 5 && verbs.contains(body.substring(0, 4)) && " ,;|".indexOf(body.charAt(4)) >= 0) {
            return "The fields are separated by '" + body.charAt(4) + "' in place of a colon.";
        }
        return CommonMistakes.wording(body.split(":", -1)[0], verbs::contains);
    }

    /** Why a field is not the id that it should be, or nothing. */
    String explainId(char letter, String id) {
        boolean decimal = id != null && value(letter).equals(new BigInteger("0" + plain(id), 16).toString());
        return decimal ? "The id is written in decimal; it must stay hexadecimal." : "";
    }

    Field field(char letter) {
        return fields.get(letter);
    }

    String value(char letter) {
        return fields.get(letter).value();
    }

    int position() {
        return Integer.parseInt(value('p'));
    }

    /** Whether the field, if the message has it, is this id in either case and with any leading zeros. */
    boolean agrees(char letter, String id) {
        return !fields.containsKey(letter)
                || (id != null && plain(value(letter)).equalsIgnoreCase(plain(id)));
    }

    private static String plain(String id) {
        int start = id.regionMatches(true, 0, "0x", 0, 2) ? 2 : 0;
        while (start < id.length() && id.charAt(start) == '0') {
            start++;
        }
        return id.substring(start);
    }
}
