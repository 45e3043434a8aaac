package tictacwire.protocol.described.template;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import tictacwire.game.Board;
import tictacwire.game.Seat;

/**
 * The game as one client knows it at one message: all that a template's fields are filled from.
 *
 * @param flipped whether the second of the description's marks moves first
 * @param cell the latest move, or 0
 * @param subject whom the message is about
 * @param known the names and ids that have been given
 */
public record GameView(
        Seat seat, boolean flipped, Board board, int cell, Seat subject, Map<TemplateField.Kind, String> known) {
    /** How many messages went before: of both sides, and of the sender. */
    public record Counts(int both, int own) {
        public Counts plus(int more) {
            return new Counts(both + more, own + more);
        }
    }

    public static GameView start(Seat seat, boolean flipped) {
        return new GameView(seat, flipped, Board.CLASSIC, 0, seat, Map.of());
    }

    public GameView about(Seat whom) {
        return whom == subject ? this : new GameView(seat, flipped, board, cell, whom, known);
    }

    public GameView after(int move) {
        return new GameView(seat, flipped, board.play(move), move, board.turn(), known);
    }

    public GameView showing(Board position, int move) {
        return new GameView(seat, flipped, position, move, subject, known);
    }

    public GameView seatedAs(Seat place, boolean flip) {
        return new GameView(place, flip, board, cell, place, known);
    }

    public GameView with(TemplateField.Kind key, String value) {
        Map<TemplateField.Kind, String> more = new EnumMap<>(TemplateField.Kind.class);
        more.putAll(known);
        more.put(key, value);
        return new GameView(seat, flipped, board, cell, subject, more);
    }

    public GameView without(TemplateField.Kind key) {
        Map<TemplateField.Kind, String> fewer = new HashMap<>(known);
        fewer.remove(key);
        return new GameView(seat, flipped, board, cell, subject, fewer);
    }

    /** The player whose mark or name a field holds. */
    Seat whose(TemplateField.Kind kind) {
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
    TemplateField.Kind key(TemplateField.Kind kind) {
        if (!kind.isName()) {
            return kind;
        }
        return whose(kind) == seat ? TemplateField.Kind.YOUR_NAME : TemplateField.Kind.OTHER_NAME;
    }
}
