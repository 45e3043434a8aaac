package tictacwire.protocol.described;

import static tictacwire.wire.Side.SERVER;

import java.util.List;
import tictacwire.game.Board;
import tictacwire.game.Result;
import tictacwire.referee.Debt;
import tictacwire.referee.Message;
import tictacwire.referee.Rule;
import tictacwire.referee.Slips;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** Says what is wrong with a server's message for which no reading has a place. */
final class Misfit {
    private final Description description;
    private final DescribedRules rules;
    private final Readings readings;
    private final Message message;
    private final String text;
    private final View.Counts counts;

    Misfit(Description description, DescribedRules rules, Readings readings, Message message, View.Counts counts) {
        this.description = description;
        this.rules = rules;
        this.readings = readings;
        this.message = message;
        this.counts = counts;
        text = description.framing(SERVER).body(message.text());
    }

    /** @param debt what the server owes, or null */
    void reject(Debt debt) {
        List<Reading> due = readings.expecting(SERVER).stream()
                .filter(reading -> reading.cue() != Cue.LEFT && reading.cue() != Cue.RESIGNED_OTHER)
                .toList();
        Reading nearest = null;
        Parsed form = null;
        int furthest = -1;
        for (Reading reading : due) {
            Parsed parsed = Parsed.of(readings.course.due(reading).shapes(), text);
            int wrong =
                    parsed == null ? -1 : parsed.firstWrong(description.notation, parsed.teach(reading.view()), counts);
            if (wrong > furthest) {
                furthest = wrong;
                nearest = reading;
                form = parsed;
            }
        }
        if (nearest != null) {
            wrongField(nearest, form, furthest);
            return;
        }
        String expected = debt == null ? "nothing from the server" : debt.expected();
        for (Cue cue : Cue.values()) {
            for (Step step : description.steps(cue)) {
                Parsed parsed =
                        step.from() == SERVER && !description.borrows(cue) ? Parsed.of(step.shapes(), text) : null;
                if (parsed != null && (parsed.isTelltale() || !parsed.shape().has(Slot.Kind.TEXT))) {
                    outOfPlace(cue, parsed, debt == null ? rules.order : debt.rule(), expected);
                    return;
                }
            }
        }
        int reach = due.stream()
                .mapToInt(reading -> Text.commonPrefix(
                        readings.course.due(reading).usual().fixed.get(0), text))
                .max()
                .orElse(0);
        message.reject(
                rules.wording,
                Message.span(reach, text.length() - reach),
                "This has the form of no message of the protocol.",
                expected);
        message.because(explainWording(description, SERVER, text));
    }

    static String explainWording(Description description, Side from, String text) {
        List<Shape> shapes = description
                .allSteps(from)
                .flatMap(step -> step.shapes().stream())
                .toList();
        if (description.framing(from).ending.isEmpty()
                && Framing.strays(text) == text.length()
                && !description.notation.binary) {
            return "A line ending or a NUL follows the message, and this protocol has no terminator.";
        }
        if (description.framing(from).kind == Framing.Kind.HEADER
                && shapes.stream()
                        .anyMatch(shape -> !shape.fixed.get(0).isEmpty()
                                && shape.scan(text, new int[2 * shape.slots.size()], false) == Shape.MORE)) {
            return "The message is cut short where its length says: the length is too small, or a field is missing.";
        }
        return description.notation.binary ? "" : Slips.wording(text, mended -> Parsed.of(shapes, mended) != null);
    }

    private void wrongField(Reading reading, Parsed parsed, int index) {
        Notation notation = description.notation;
        Slot slot = parsed.slot(index);
        View view = parsed.teach(reading.view());
        name(reading.cue(), parsed);
        if (parsed.shape().has(Slot.Kind.SQUARE)) {
            message.shows(parsed.shown(notation, view, view.board()), notation.firstMark(view.flipped()));
        }
        boolean open = readings.course.foretold == 0
                && readings.best().cue() == Cue.THEIRS
                && (slot.kind().isPlace() || slot.kind() == Slot.Kind.SQUARE);
        String what = slot.kind() == Slot.Kind.SQUARE
                ? "Cell " + slot.square() + " of the board"
                : "The field " + slot.kind().word;
        message.reject(
                rules.of(reading.cue()),
                parsed.span(index),
                what + " is \"" + Text.escape(slot.decode(parsed.bytes(index)))
                        + "\", which does not follow from the game so far.",
                open
                        ? "a legal move on the board "
                                + readings.best().view().board().text(notation.firstMark(view.flipped()))
                        : Text.escape(notation.value(slot, view, counts)));
        if (slot.kind() == Slot.Kind.SQUARE && view.cell() > 0) {
            Board shown = parsed.shown(notation, view, view.board());
            Board before = view.board().with(view.cell(), null);
            message.because(
                    shown.moveSince(before) > 0
                            ? Slips.cell(before, view.cell(), shown.moveSince(before))
                            : Slips.board(before, 0, shown));
        } else if (slot.kind() == Slot.Kind.CELL && !open) {
            message.because(Slips.cell(view.board(), view.cell(), parsed.place(notation, Slot.Kind.CELL)));
        } else if (slot.kind().isPlace()
                && !open
                && parsed.shape().has(Slot.Kind.ROW)
                && parsed.shape().has(Slot.Kind.COL)) {
            message.because(Slips.cell(
                    view.board(),
                    view.cell(),
                    parsed.place(notation, Slot.Kind.ROW),
                    parsed.place(notation, Slot.Kind.COL)));
        }
    }

    private void outOfPlace(Cue cue, Parsed parsed, Rule rule, String expected) {
        name(cue, parsed);
        View view = readings.best().view();
        Result actual = view.board().result(view.seat());
        message.reject(
                rule,
                message.whole(),
                cue.isResult()
                                && readings.best().cue() != Cue.THEIRS
                                && !readings.best().cue().isBeforePlay()
                                && cue != readings.best().cue()
                        ? "This result is not the one that is due on the board "
                                + view.board().text(description.notation.firstMark(view.flipped())) + "."
                        : "This message is out of place.",
                expected);
        if (readings.best().cue().isResult() && parsed.isTelltale() && (cue.isResult() || cue == Cue.YOUR_TURN)) {
            Result told = switch (cue) {
                case WON -> Result.WIN;
                case LOST -> Result.LOSS;
                case YOUR_TURN -> null;
                default -> Result.DRAW;
            };
            message.because(told == actual ? "" : Slips.result(view.board(), told, actual));
        }
    }

    private void name(Cue cue, Parsed parsed) {
        DescribedReferee.name(
                message, description, parsed, cue.event, "This has the form of the event " + cue.event + ".");
        if (cue.isRefusal()) {
            message.markRefusal();
        }
    }
}
