package tictacwire.protocol.described;

import java.util.List;
import tictacwire.game.Board;

/**
 * What a client has done, in one message or several.
 *
 * @param deed null for bytes that are no deed
 * @param parts its messages, as far as they have a template's form
 * @param resembles for such bytes, whether they begin like one of the client's messages
 * @param counts as they stood at its first message
 */
record Act(Deed deed, List<Parsed> parts, boolean resembles, View.Counts counts) {
    /** The cell of a move: 0 for one off the board, and -1 for a board that is not one move on. */
    int cell(Notation notation, View view) {
        int cell = place(notation, Slot.Kind.CELL);
        if (cell >= 0) {
            return cell;
        }
        int row = place(notation, Slot.Kind.ROW);
        if (row >= 0) {
            return view.board().cell(row, place(notation, Slot.Kind.COL));
        }
        Board shown = view.board();
        for (Parsed part : parts) {
            shown = part.shown(notation, view, shown);
        }
        int changed = shown.firstDifference(view.board());
        return changed > 0 && view.board().with(changed, view.seat()).equals(shown) ? changed : -1;
    }

    int place(Notation notation, Slot.Kind kind) {
        int place = -1;
        for (Parsed part : parts) {
            place = Math.max(place, part.place(notation, kind));
        }
        return place;
    }

    /** The mistake that it is for a client who is on turn, or null. */
    Cue mistake(Notation notation, View view) {
        if (deed == null) {
            return resembles ? Cue.REFUSED_MALFORMED : Cue.REFUSED_UNKNOWN;
        }
        if (deed == Deed.MOVE) {
            int cell = cell(notation, view);
            if (cell <= 0) {
                return cell == 0 ? Cue.REFUSED_OFF_BOARD : Cue.REFUSED_TAKEN;
            }
            if (!view.board().isFree(cell)) {
                return Cue.REFUSED_TAKEN;
            }
        }
        return wrongPart(notation, view) < 0 ? null : Cue.REFUSED_MALFORMED;
    }

    /** The view that its fields must bear out. */
    View claimed(Notation notation, View view) {
        return deed == Deed.MOVE ? view.after(cell(notation, view)) : view.about(view.seat());
    }

    int wrongPart(Notation notation, View view) {
        View claimed = claimed(notation, view);
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i).firstWrong(notation, claimed, counts.plus(i)) >= 0) {
                return i;
            }
        }
        return -1;
    }
}
