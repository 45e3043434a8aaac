package tictacwire.protocol.described;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import tictacwire.game.Board;
import tictacwire.game.Seat;
import tictacwire.wire.Text;

/** How a protocol writes cells, marks and boards. Here and in all this package, a character stands for a byte. */
final class Notation {
    final boolean binary;
    final boolean anyCase;
    final boolean mayTranspose;
    final List<String> marks;

    private final int from;
    private final int countFrom;
    private final String none;
    private final Map<Slot.Kind, List<String>> places = new EnumMap<>(Slot.Kind.class);
    private final Set<Slot.Kind> lettered = EnumSet.noneOf(Slot.Kind.class);
    private final List<String> squareMarks;
    private final String empty;
    private final String separator;
    private final String rowSeparator;
    private final List<String> squares = new ArrayList<>();

    Notation(Item root) {
        binary = root.flag("binary");
        anyCase = root.flag("any-case");
        countFrom = root.number("count-from", 0, 1, 0);
        marks = words(root.find("marks"), 2, List.of("X", "O"));
        Optional<Item> cells = root.find("cells").map(item -> item.allow("from", "names", "rows", "cols", "none"));
        from = cells.map(item -> item.number("from", 0, 1, 1)).orElse(1);
        none = cells.flatMap(item -> item.find("none")).map(this::bytes).orElse(String.valueOf(from - 1));
        name(Slot.Kind.CELL, cells.flatMap(item -> item.find("names")), 9);
        name(Slot.Kind.ROW, cells.flatMap(item -> item.find("rows")), 3);
        name(Slot.Kind.COL, cells.flatMap(item -> item.find("cols")), 3);
        Optional<Item> board = root.find("board")
                .map(item -> item.allow("empty", "marks", "separator", "row-separator", "may-transpose"));
        squareMarks = words(board.flatMap(item -> item.find("marks")), 2, marks);
        empty = board.flatMap(item -> item.find("empty")).map(this::bytes).orElse(".");
        separator = board.map(item -> item.text("separator", "")).orElse("");
        rowSeparator = board.map(item -> item.text("row-separator", separator)).orElse(separator);
        mayTranspose = board.map(item -> item.flag("may-transpose")).orElse(false);
        squares.addAll(squareMarks);
        IntStream.rangeClosed(1, 9).mapToObj(this::emptySquare).distinct().forEach(squares::add);
        if (squares.size() > Set.copyOf(squares).size()) {
            throw board.orElse(root)
                    .mistake(
                            "An empty square cannot be told from a mark.",
                            "Give board.empty and board.marks three different values.");
        }
    }

    private void name(Slot.Kind kind, Optional<Item> given, int count) {
        places.put(
                kind,
                words(
                        given,
                        count,
                        IntStream.range(from, from + count)
                                .mapToObj(String::valueOf)
                                .toList()));
        if (places.get(kind).stream().anyMatch(word -> Text.number(word) < 0)) {
            lettered.add(kind);
        }
    }

    private List<String> words(Optional<Item> given, int count, List<String> fallback) {
        if (given.isEmpty()) {
            return fallback;
        }
        List<String> words = given.get().list().stream().map(this::bytes).toList();
        if (words.size() != count || Set.copyOf(words).size() != count || words.contains("")) {
            throw given.get()
                    .mistake(
                            given.get().path() + " needs " + count + " different values.",
                            "Write a list, such as " + fallback + ".");
        }
        return words;
    }

    String bytes(Item item) {
        return bytes(item, item.text());
    }

    String bytes(Item source, String text) {
        if (binary && text.chars().anyMatch(c -> c > 0xff)) {
            throw source.mistake(
                    "In a binary protocol each character is one byte, and this has a larger one.",
                    "Write its bytes as \\xNN.");
        }
        return binary ? text : new String(Text.bytes(text), ISO_8859_1);
    }

    /** The template that {board} is short for. */
    String boardTemplate(String type) {
        StringBuilder template = new StringBuilder();
        for (int cell = 1; cell <= 9; cell++) {
            template.append("{c").append(cell).append(type).append('}');
            if (cell < 9) {
                template.append(cell % 3 == 0 ? rowSeparator : separator);
            }
        }
        return template.toString();
    }

    /** The values of a field that is one of a few words; null for a number or free text. */
    List<String> choices(Slot.Kind kind) {
        return switch (kind) {
            case CELL, ROW, COL -> lettered.contains(kind) ? places.get(kind) : null;
            case SQUARE -> squares;
            case MARK, YOUR_MARK, OTHER_MARK, NEXT_MARK -> marks;
            default -> null;
        };
    }

    /** What a field must hold, or null where anything may stand. */
    String value(Slot slot, View view, View.Counts counts) {
        Board board = view.board();
        return switch (slot.kind()) {
            case CELL, ROW, COL -> view.cell() == 0 ? null : place(slot.kind(), view.cell());
            case SQUARE ->
                board.isFree(slot.square())
                        ? emptySquare(slot.square())
                        : squareMarks.get(index(board.at(slot.square()), view));
            case MARK, YOUR_MARK, OTHER_MARK, NEXT_MARK -> marks.get(index(view.whose(slot.kind()), view));
            case COUNT -> String.valueOf(countFrom + counts.both());
            case OWN_COUNT -> String.valueOf(countFrom + counts.own());
            case MOVES -> String.valueOf(board.marks());
            case TEXT, NUMBER, LENGTH -> null;
            default -> view.known().get(view.key(slot.kind()));
        };
    }

    /** What we write where anything may stand. */
    String usual(Slot slot) {
        if (slot.usual() != null) {
            return slot.usual();
        }
        if (slot.kind().isPlace()) {
            return none;
        }
        return slot.kind() == Slot.Kind.TEXT ? "text" : "1";
    }

    /** A cell, row or column that the board does not have. */
    String offBoard(Slot.Kind kind) {
        return lettered.contains(kind)
                ? "?"
                : IntStream.of(9, 0, 10)
                        .mapToObj(String::valueOf)
                        .filter(number -> !places.get(kind).contains(number))
                        .findFirst()
                        .orElse("11");
    }

    /** The cell, row or column that a field names, from 1; 0 for none of the board's. */
    int place(Slot slot, String bytes) {
        List<String> words = places.get(slot.kind());
        for (int i = 0; i < words.size(); i++) {
            if (slot.holds(bytes, words.get(i), anyCase)) {
                return i + 1;
            }
        }
        return 0;
    }

    /** Whose mark a square shows, or null. */
    Seat occupant(Slot slot, String bytes, View view) {
        return Seat.EITHER.stream()
                .filter(seat -> slot.holds(bytes, squareMarks.get(index(seat, view)), anyCase))
                .findFirst()
                .orElse(null);
    }

    /** The mark with which the page draws the opener. */
    char firstMark(boolean flipped) {
        return (marks.get(0).equalsIgnoreCase("O") || marks.get(1).equalsIgnoreCase("X")) != flipped ? 'O' : 'X';
    }

    String describe() {
        return "Cells are " + Text.escape(String.join(" ", places.get(Slot.Kind.CELL)))
                + ", row by row from the top left; rows are " + Text.escape(String.join(" ", places.get(Slot.Kind.ROW)))
                + " and columns " + Text.escape(String.join(" ", places.get(Slot.Kind.COL))) + ". The marks are "
                + Text.escape(String.join(" and ", marks)) + ".";
    }

    private String place(Slot.Kind kind, int cell) {
        return places.get(kind)
                .get(
                        switch (kind) {
                            case ROW -> (cell - 1) / 3;
                            case COL -> (cell - 1) % 3;
                            default -> cell - 1;
                        });
    }

    private String emptySquare(int cell) {
        return empty.equals("{cell}") ? place(Slot.Kind.CELL, cell) : empty;
    }

    private static int index(Seat seat, View view) {
        return (seat == Seat.FIRST) != view.flipped() ? 0 : 1;
    }
}
