package tictacwire.protocol.described;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tictacwire.wire.Text;

/** One message's template: fixed text between fields. It writes the message, and reads it in one pass that never goes back. */
final class Shape {
    /** From {@link #scan}: the text is the start of such a message. */
    static final int MORE = -1;

    static final int MISFIT = -2;

    private static final Pattern FIELD = Pattern.compile("\\{(-?[\\w-]{1,20})(?::(\\w{1,10}))?(?:=([^{}]{0,200}))?}");
    private static final int MAX_LENGTH = 1000;
    private static final int MAX_DIGITS = 10;

    final String source;
    /** The template as it stands in a sentence. */
    final String spelling;

    final List<Slot> slots = new ArrayList<>();
    /** The text before each field, and after the last. */
    final List<String> fixed = new ArrayList<>();
    /** How many letters of it are fixed, which is how much it proves of a protocol. */
    final int letters;

    private final Notation notation;

    Shape(Item item, String template, Notation notation) {
        if (template.length() > MAX_LENGTH) {
            throw item.mistake("A template may have " + MAX_LENGTH + " characters.", "Use {text} for what is long.");
        }
        this.notation = notation;
        source = template.replace(notation.boardTemplate(""), "{board}");
        spelling = source.isEmpty() ? "an empty line" : Text.printable(source.replaceAll("\\{text=[^{}]*}", "{text}"));
        StringBuilder text = new StringBuilder();
        Matcher field = FIELD.matcher(template);
        int at = 0;
        while (field.find()) {
            text.append(notation.bytes(item, template.substring(at, field.start())));
            at = field.end();
            if (field.group(1).matches("-?\\d{1,10}")) {
                text.append(Slot.of(item, "number", Objects.requireNonNullElse(field.group(2), "uint8"), null)
                        .encode(field.group(1)));
            } else {
                add(
                        item,
                        text.toString(),
                        Slot.of(
                                item,
                                field.group(1),
                                field.group(2),
                                field.group(3) == null ? null : notation.bytes(item, field.group(3))));
                text.setLength(0);
            }
        }
        fixed.add(text + notation.bytes(item, template.substring(at)));
        if (fixed.stream().anyMatch(part -> part.matches("(?s).*\\{(cell|row|col|mark|name|board|text)\\b.*"))) {
            throw item.mistake(
                    "A field in " + item.path() + " is not closed, or is malformed.",
                    "Write {field}, {field:type} or {field=value}.");
        }
        letters =
                (int) String.join("", fixed).chars().filter(Character::isLetter).count();
    }

    private void add(Item item, String before, Slot slot) {
        Slot last = slots.isEmpty() ? null : slots.get(slots.size() - 1);
        if (last != null && before.isEmpty() && last.kind().isFree() && last.width() == 0) {
            throw item.mistake(
                    "Nothing shows where {" + last.kind().word + "} ends and {" + slot.kind().word + "} begins.",
                    "Put a separator between them, or give the first a width, such as {" + last.kind().word + ":8}.");
        }
        fixed.add(before);
        slots.add(slot);
    }

    boolean has(Slot.Kind kind) {
        return slots.stream().anyMatch(slot -> slot.kind() == kind);
    }

    /** A few words for an arrow. */
    String title() {
        String lead = fixed.get(0).replaceAll("[^\\p{Alnum}_ ]+", " ").strip();
        if (lead.isEmpty() && !slots.isEmpty()) {
            return slots.get(0).kind().word;
        }
        return Text.clip(lead.isEmpty() ? Text.escape(fixed.get(0)) : lead, 20);
    }

    /** @return each field's start and end, or null when the text is not such a message */
    int[] match(String text) {
        int[] bounds = new int[2 * slots.size()];
        return scan(text, bounds, true) == text.length() ? bounds : null;
    }

    /**
     * Where such a message at the start of the text ends; or else {@link #MORE} or {@link #MISFIT}.
     *
     * @param whole whether the text is all of one message
     */
    int scan(String text, int[] bounds, boolean whole) {
        int at = 0;
        for (int i = 0; ; i++) {
            String literal = fixed.get(i);
            int present = Math.min(literal.length(), text.length() - at);
            if (!text.regionMatches(notation.anyCase, at, literal, 0, present)) {
                return MISFIT;
            }
            if (present < literal.length()) {
                return MORE;
            }
            at += present;
            if (i == slots.size()) {
                return at;
            }
            bounds[2 * i] = at;
            at = endOf(i, text, at, whole);
            if (at < 0) {
                return at;
            }
            bounds[2 * i + 1] = at;
        }
    }

    private int endOf(int index, String text, int at, boolean whole) {
        Slot slot = slots.get(index);
        String next = fixed.get(index + 1);
        boolean last = index == slots.size() - 1;
        if (slot.width() > 0) {
            return at + slot.width() <= text.length() ? at + slot.width() : MORE;
        }
        if (slot.kind().isFree()) {
            int end = whole && last && (next.isEmpty() || slot.kind() == Slot.Kind.TEXT)
                    ? text.length() - next.length()
                    : text.indexOf(next, at);
            if (end < at || (next.isEmpty() && !whole)) {
                return MORE;
            }
            return end > at || slot.kind() == Slot.Kind.TEXT ? end : MISFIT;
        }
        List<String> choices = notation.choices(slot.kind());
        if (choices != null) {
            return endOfChoice(choices, text, at);
        }
        // Nothing but its single digit shows where a row ends and a column begins.
        boolean single = slot.kind().isPlace() && next.isEmpty() && (!last || !whole);
        int start = text.startsWith("-", at) ? at + 1 : at;
        int end = start;
        while (end < text.length()
                && end - start < (single ? 1 : MAX_DIGITS)
                && text.charAt(end) >= '0'
                && text.charAt(end) <= '9') {
            end++;
        }
        if (end == text.length() && (end == start || (!whole && !single))) {
            return MORE;
        }
        return end > start ? end : MISFIT;
    }

    private int endOfChoice(List<String> choices, String text, int at) {
        int end = MISFIT;
        for (String choice : choices) {
            int present = Math.min(choice.length(), text.length() - at);
            if (text.regionMatches(notation.anyCase, at, choice, 0, present)) {
                end = Math.max(end, present < choice.length() ? MORE : at + present);
            }
        }
        return end;
    }

    String write(Function<Slot, String> values) {
        StringBuilder text = new StringBuilder(fixed.get(0));
        for (int i = 0; i < slots.size(); i++) {
            text.append(slots.get(i).encode(values.apply(slots.get(i)))).append(fixed.get(i + 1));
        }
        return text.toString();
    }
}
