package tictacwire.protocol.described.play;

import java.util.List;
import tictacwire.game.Board;
import tictacwire.protocol.described.file.ActionType;
import tictacwire.protocol.described.file.State;
import tictacwire.protocol.described.template.GameView;
import tictacwire.protocol.described.template.ParsedMessage;
import tictacwire.protocol.described.template.TemplateField;

/**
 * What a client has done, in one message or several.
 *
 * @param type null for bytes that are no known action
 * @param parts its messages, as far as they have a template's form
 * @param looksLikeMessage for such bytes, whether they begin like one of the client's messages
 * @param counts as they stood at its first message
 */
record Action(ActionType type, List<ParsedMessage> parts, boolean looksLikeMessage, GameView.Counts counts) {
    /** The cell of a move: 0 for one off the board, and -1 for a board that is not the last board plus one move. */
    int cell(GameView view) {
        int cell = place(TemplateField.Kind.CELL);
        if (cell >= 0) {
            return cell;
        }
        int row = place(TemplateField.Kind.ROW);
        if (row >= 0) {
            return view.board().cell(row, place(TemplateField.Kind.COL));
        }
        Board shown = view.board();
        for (ParsedMessage part : parts) {
            shown = part.shown(view, shown);
        }
        int changed = shown.firstDifference(view.board());
        return changed > 0 && view.board().with(changed, view.seat()).equals(shown) ? changed : -1;
    }

    int place(TemplateField.Kind kind) {
        int place = -1;
        for (ParsedMessage part : parts) {
            place = Math.max(place, part.place(kind));
        }
        return place;
    }

    /** The mistake that it is for a client who is on turn, or null. */
    State mistake(GameView view) {
        if (type == null) {
            return looksLikeMessage ? State.REFUSED_MALFORMED : State.REFUSED_UNKNOWN;
        }
        if (type == ActionType.MOVE) {
            int cell = cell(view);
            if (cell <= 0) {
                return cell == 0 ? State.REFUSED_OFF_BOARD : State.REFUSED_TAKEN;
            }
            if (!view.board().isFree(cell)) {
                return State.REFUSED_TAKEN;
            }
        }
        return wrongPart(view) < 0 ? null : State.REFUSED_MALFORMED;
    }

    /** The view that its fields must agree with. */
    GameView impliedView(GameView view) {
        return type == ActionType.MOVE ? view.after(cell(view)) : view.about(view.seat());
    }

    int wrongPart(GameView view) {
        GameView impliedView = impliedView(view);
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i).firstWrong(impliedView, counts.plus(i)) >= 0) {
                return i;
            }
        }
        return -1;
    }
}
