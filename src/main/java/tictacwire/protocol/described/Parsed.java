package tictacwire.protocol.described;

import java.util.ArrayList;
import java.util.List;
import tictacwire.game.Board;
import tictacwire.referee.Message;
import tictacwire.wire.Field;
import tictacwire.wire.Text;

/** A message that has the form of a template, cut into its fields. */
record Parsed(Shape shape, String text, int[] bounds) {
    /** Null unless the text has one of the step's forms. */
    static Parsed of(List<Shape> shapes, String text) {
        for (Shape shape : shapes) {
            int[] bounds = shape.match(text);
            if (bounds != null) {
                return new Parsed(shape, text, bounds);
            }
        }
        return null;
    }

    int size() {
        return shape.slots.size();
    }

    Slot slot(int index) {
        return shape.slots.get(index);
    }

    String bytes(int index) {
        return text.substring(bounds[2 * index], bounds[2 * index + 1]);
    }

    Field span(int index) {
        return Message.span(bounds[2 * index], bounds[2 * index + 1] - bounds[2 * index]);
    }

    /** The view with the names and ids that this is the first to give. */
    View teach(View view) {
        View taught = view;
        for (int i = 0; i < size(); i++) {
            Slot.Kind kind = slot(i).kind();
            if (kind.isFree() && kind != Slot.Kind.TEXT && !taught.known().containsKey(taught.key(kind))) {
                taught = taught.knowing(taught.key(kind), slot(i).decode(bytes(i)));
            }
        }
        return taught;
    }

    /** The first field that does not hold what the view says, or -1. */
    int firstWrong(Notation notation, View view, View.Counts counts) {
        for (int i = 0; i < size(); i++) {
            String value = notation.value(slot(i), view, counts);
            if (value != null && !slot(i).holds(bytes(i), value, notation.anyCase)) {
                return i;
            }
        }
        return -1;
    }

    /** Whether free text is other than the description's own. */
    boolean isReworded() {
        for (int i = 0; i < size(); i++) {
            if (slot(i).kind() == Slot.Kind.TEXT && !bytes(i).equals(slot(i).usual())) {
                return true;
            }
        }
        return false;
    }

    /** Whether these bytes could hardly be of another protocol. */
    boolean isTelltale() {
        return shape.letters >= 4 || (shape.has(Slot.Kind.TEXT) && !isReworded() && text.length() >= 8);
    }

    /** The cell, row or column that it names, from 1; 0 for one off the board, and -1 without such a field. */
    int place(Notation notation, Slot.Kind kind) {
        for (int i = 0; i < size(); i++) {
            if (slot(i).kind() == kind) {
                return notation.place(slot(i), bytes(i));
            }
        }
        return -1;
    }

    /** The board with the squares that it shows. */
    Board shown(Notation notation, View view, Board board) {
        Board shown = board;
        for (int i = 0; i < size(); i++) {
            if (slot(i).kind() == Slot.Kind.SQUARE) {
                shown = shown.with(slot(i).square(), notation.occupant(slot(i), bytes(i), view));
            }
        }
        return shown;
    }

    /** Neighbouring squares are one field. */
    void nameFields(Message message) {
        int at = 0;
        for (int i = 0; i < size(); i++) {
            nameFixed(message, at, bounds[2 * i]);
            int first = i;
            List<String> values = new ArrayList<>(List.of(slot(i).decode(bytes(i))));
            while (slot(i).kind() == Slot.Kind.SQUARE
                    && i + 1 < size()
                    && slot(i + 1).kind() == Slot.Kind.SQUARE) {
                i++;
                values.add(slot(i).decode(bytes(i)));
            }
            at = bounds[2 * i + 1];
            message.field(
                    slot(i).kind().word,
                    bounds[2 * first],
                    at - bounds[2 * first],
                    Text.escape(String.join("", values)),
                    slot(i).kind().meaning);
        }
        nameFixed(message, at, text.length());
        if (text.length() < message.bytes().length) {
            message.field(
                    "ending",
                    text.length(),
                    message.bytes().length - text.length(),
                    Text.escape(message.text().substring(text.length())),
                    "Ends the message.");
        }
    }

    private void nameFixed(Message message, int start, int end) {
        String fixed = text.substring(start, end);
        if (!fixed.isEmpty() && (start == 0 || fixed.chars().anyMatch(c -> Character.isLetterOrDigit(c) || c < ' '))) {
            message.field(
                    start == 0 ? "keyword" : "fixed",
                    start,
                    end - start,
                    Text.escape(fixed.strip().isEmpty() ? fixed : fixed.strip()),
                    "The same in every such message.");
        }
    }
}
