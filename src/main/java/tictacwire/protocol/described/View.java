package tictacwire.protocol.described;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import tictacwire.game.Board;
import tictacwire.game.Seat;

/**
 * The game as one client knows it at one message: all that a template's fields are filled from.
 *
 * @param flipped whether the second of the description's marks opens
 * @param cell the latest move, or 0
 * @param subject whom the message is about
 * @param known the names and ids that have been given
 */
record View(Seat seat, boolean flipped, Board board, int cell, Seat subject, Map<Slot.Kind, String> known) {
    /** How many messages went before: of both sides, and of the sender. */
    record Counts(int both, int own) {
        Counts plus(int more) {
            return new Counts(both + more, own + more);
        }
    }

    static View start(Seat seat, boolean flipped) {
        return new View(seat, flipped, Board.CLASSIC, 0, seat, Map.of());
    }

    View about(Seat whom) {
        return whom == subject ? this : new View(seat, flipped, board, cell, whom, known);
    }

    View after(int move) {
        return new View(seat, flipped, board.play(move), move, board.turn(), known);
    }

    View showing(Board position, int move) {
        return new View(seat, flipped, position, move, subject, known);
    }

    View seatedAs(Seat place, boolean flip) {
        return new View(place, flip, board, cell, place, known);
    }

    View knowing(Slot.Kind key, String value) {
        Map<Slot.Kind, String> more = new EnumMap<>(Slot.Kind.class);
        more.putAll(known);
        more.put(key, value);
        return new View(seat, flipped, board, cell, subject, more);
    }

    View forgetting(Slot.Kind key) {
        Map<Slot.Kind, String> fewer = new HashMap<>(known);
        fewer.remove(key);
        return new View(seat, flipped, board, cell, subject, fewer);
    }

    /** The player whose mark or name a field holds. */
    Seat whose(Slot.Kind kind) {
        return switch (kind) {
            case YOUR_MARK, YOUR_NAME -> seat;
            case OTHER_MARK, OTHER_NAME -> seat.other();
            case NEXT_MARK, NEXT_NAME -> board.turn();
            case FIRST_NAME -> Seat.FIRST;
            case SECOND_NAME -> Seat.SECOND;
            default -> subject;
        };
    }

    /** Under which key a name or an id is known. */
    Slot.Kind key(Slot.Kind kind) {
        if (!kind.isName()) {
            return kind;
        }
        return whose(kind) == seat ? Slot.Kind.YOUR_NAME : Slot.Kind.OTHER_NAME;
    }
}
