package tictacwire.protocol.described;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import tictacwire.referee.Debt;
import tictacwire.referee.Message;
import tictacwire.referee.Problem;
import tictacwire.referee.Referee;
import tictacwire.referee.Scene;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** Judges a described protocol: a message is right if any reading of the conversation has a place for it. */
final class DescribedReferee extends Referee {
    private static final int MAX_PIPELINED = 8;
    private static final int READING_BYTES = 200;
    private static final int ACT_BYTES = Framing.MAX_MESSAGE;

    final Readings readings;

    private final DescribedProtocol protocol;
    private final Description description;
    private final DescribedRules book;
    private final ActReader acts;
    private final Debts debts;
    /** Opening messages that the client sent before they were asked for. */
    private final Queue<Map.Entry<String, View.Counts>> pipelined = new ArrayDeque<>(0);

    private int sent;
    private int sentByClient;
    private Cue lastMistake;
    private Debt debt;
    /** Whether the client has left, plays on after the end, or is too far ahead to be followed: what the server says then is its own affair. */
    private boolean unruled;

    DescribedReferee(DescribedProtocol protocol) {
        super(protocol.chart(), protocol.rules());
        this.protocol = protocol;
        description = protocol.description;
        book = protocol.book;
        readings = new Readings(description);
        acts = new ActReader(description);
        debts = new Debts(protocol, readings);
        show();
    }

    View.Counts counts(Side from) {
        return new View.Counts(sent, from == CLIENT ? sentByClient : sent - sentByClient);
    }

    /** The client's latest mistake, or null. */
    Cue lastMistake() {
        return lastMistake;
    }

    void opponentArrived() {
        readings.opponentArrived();
        show();
    }

    void opponentOpens() {
        readings.narrow(reading -> reading.cue() == Cue.THEIRS);
        show();
    }

    @Override
    protected boolean isClientsTurn() {
        return !unruled && isAt(Cue.YOURS);
    }

    boolean isAt(Cue cue) {
        for (Reading reading : readings.front) {
            if (reading.cue() == cue) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Debt debt() {
        return unruled ? null : debt;
    }

    @Override
    public String clientName() {
        String bytes = readings.best().view().known().getOrDefault(Slot.Kind.YOUR_NAME, "");
        return bytes.isEmpty() ? "" : new String(bytes.getBytes(ISO_8859_1), UTF_8);
    }

    @Override
    public int held() {
        return readings.size() * READING_BYTES + (readings.best().early().size() + pipelined.size()) * ACT_BYTES;
    }

    @Override
    public Problem closed(Side by, boolean prompt) {
        if (by == SERVER && readings.narrow(reading -> reading.cue() == Cue.CLOSING)) {
            show();
        }
        return super.closed(by, prompt);
    }

    @Override
    protected String explainUnfinished(Message message) {
        Framing.Kind framing = description.framing(message.from()).kind;
        boolean whole =
                description.allSteps(message.from()).anyMatch(step -> Parsed.of(step.shapes(), message.text()) != null);
        if (!whole) {
            return "";
        }
        return framing == Framing.Kind.HEADER
                ? "The message is all there, but its length says that more follows."
                : "The message is all there but for its ending.";
    }

    @Override
    protected void read(Message message) {
        Framing framing = description.framing(message.from());
        if (framing.kind == Framing.Kind.LINES && skipNoise(message, book.plain.apply(message.from()))) {
            return;
        }
        readings.course.foretold = foretold();
        String text = framing.body(message.text());
        if (message.from() == CLIENT) {
            readClient(message, text);
        } else {
            readServer(message, text);
        }
        sent++;
        sentByClient += message.from() == CLIENT ? 1 : 0;
        show();
    }

    private void readServer(Message message, String text) {
        Readings.Weight weight = protocol.weigh(text);
        boolean ignorable = weight == Readings.Weight.IGNORABLE;
        Readings.Fit fit = readings.take(SERVER, text, counts(SERVER), weight);
        if (fit == null
                && !ignorable
                && !description.notation.binary
                && !text.stripTrailing().equals(text)) {
            fit = readings.take(SERVER, text.stripTrailing(), counts(SERVER), weight);
            if (fit != null) {
                message.note(
                        book.tidy,
                        Message.span(fit.parsed().text().length(), 1),
                        "White space follows the message.",
                        "its ending");
            }
        }
        if (fit != null) {
            accept(message, fit);
            while (!pipelined.isEmpty()
                    && readings.take(
                                    CLIENT,
                                    pipelined.element().getKey(),
                                    pipelined.element().getValue(),
                                    Readings.Weight.PLAIN)
                            != null) {
                pipelined.remove();
            }
        } else if (ignorable || unruled || (phase == Scene.Phase.OVER && !protocol.announcesEndings())) {
            message.describe(
                    Message.FILLER,
                    label(description, message.bytes(), text),
                    ignorable ? "A client may skip this." : "The game is over, so this is not judged.");
            Parsed form = Parsed.of(description.ignored(SERVER), text);
            if (form != null && form.isTelltale()) {
                message.markTelltale();
            }
        } else {
            new Misfit(description, book, readings, message, counts(SERVER)).reject(debt);
        }
    }

    private void accept(Message message, Readings.Fit fit) {
        Cue cue = fit.before().cue();
        boolean namesMove = (cue == Cue.MOVED_OTHER || cue == Cue.MOVED_OWN)
                && readings.front.stream()
                        .allMatch(reading ->
                                reading.view().cell() == fit.before().view().cell());
        name(
                message,
                description,
                fit.parsed(),
                cue.event,
                namesMove
                        ? cue.summary.replace(
                                ".", ": cell " + fit.before().view().cell() + ".")
                        : cue.summary);
        message.kept(book.wording);
        message.kept(book.order);
        message.kept(book.of(cue));
        if (cue.isRefusal()) {
            message.markRefusal();
        }
        if (fit.transposed()) {
            message.note(
                    book.transposed,
                    message.whole(),
                    "The board is mirrored: rows and columns are swapped.",
                    "the row first");
        }
    }

    static void name(Message message, Description description, Parsed parsed, String kind, String summary) {
        message.describe(kind, label(description, message.bytes(), parsed.text()), summary);
        message.nameFieldsLater(parsed::nameFields);
        if (parsed.isTelltale()) {
            message.markTelltale();
        }
    }

    private static String label(Description description, byte[] bytes, String text) {
        if (text.isEmpty()) {
            return "empty line";
        }
        return description.notation.binary
                ? Text.spacedHex(Arrays.copyOf(bytes, Math.min(bytes.length, 21)))
                : Text.escape(text);
    }

    private void readClient(Message message, String text) {
        Reading best = readings.best();
        Step due = readings.course.due(best);
        if (acts.unfinished() == null && due != null && readStep(message, text, best, due)) {
            return;
        }
        Act act = acts.read(text, counts(CLIENT));
        if (act == null) {
            if (acts.unfinished() == null) {
                message.describe(Message.FILLER, label(description, message.bytes(), text), "A server may skip this.");
            } else {
                name(message, description, acts.unfinished(), "part", "The first part of what the client does.");
            }
            return;
        }
        if (act.deed() != null) {
            name(
                    message,
                    description,
                    act.parts().get(act.parts().size() - 1),
                    Item.word(act.deed()),
                    act.deed().summary);
        }
        if (act.deed() == Deed.LEAVE || best.early().size() == Course.MAX_EARLY) {
            unruled = true;
        } else if (phase == Scene.Phase.OVER && act.deed() != null) {
            message.reject(book.patience, message.whole(), "The game is over.", "nothing");
            unruled = true;
        } else if (blame(message, act, text)) {
            readings.act(act);
        }
    }

    /** Reads a message that an event asks of the client, and says whether it was one. */
    private boolean readStep(Message message, String text, Reading best, Step due) {
        if (due.from() == CLIENT) {
            Parsed parsed = acts.parse(due.shapes(), text);
            if (parsed == null || readings.take(CLIENT, parsed.text(), counts(CLIENT), Readings.Weight.PLAIN) == null) {
                return false;
            }
            name(
                    message,
                    description,
                    parsed,
                    best.cue().event,
                    best.cue() == Cue.OPENING ? "The client's part of the opening." : "The client answers.");
            message.kept(book.clientOpening);
            return true;
        }
        List<Step> steps = description.steps(best.cue());
        Parsed parsed = steps.stream()
                .skip(best.index())
                .filter(step -> step.from() == CLIENT)
                .skip(pipelined.size())
                .findFirst()
                .map(step -> acts.parse(step.shapes(), text))
                .orElse(null);
        if (parsed == null || pipelined.size() == MAX_PIPELINED) {
            return false;
        }
        name(message, description, parsed, best.cue().event, "The client sends this before it is asked.");
        return pipelined.add(Map.entry(parsed.text(), counts(CLIENT)));
    }

    /** Notes what is wrong with an act, and says whether a server will take it up as the readings would. */
    private boolean blame(Message message, Act act, String text) {
        Reading at = readings.front.stream()
                .filter(reading -> reading.cue() == Cue.YOURS)
                .findFirst()
                .orElse(readings.best());
        Cue mistake = readings.course.mistake(at, act);
        lastMistake = mistake;
        Step due = readings.course.due(at);
        if (mistake == null) {
            message.kept(book.clientWording);
            message.kept(book.patience);
            return act.deed() != Deed.MOVE || takeMove(message, act, at.view());
        }
        if (due != null && due.from() == CLIENT) {
            message.reject(
                    book.clientOpening, message.whole(), "This is not the message that is due.", due.usual().spelling);
            message.because(act.deed() == null ? Misfit.explainWording(description, CLIENT, text) : "");
            return true;
        }
        switch (mistake) {
            case REFUSED_OUT_OF_TURN, REFUSED_NO_OPPONENT ->
                message.note(book.patience, message.whole(), "This comes ahead of its turn.", "nothing yet");
            case REFUSED_TAKEN -> {
                int cell = act.cell(description.notation, at.view());
                if (cell < 0) {
                    message.reject(
                            book.clientWording,
                            message.whole(),
                            "This board is not one move on from the last.",
                            at.view().board().text(firstMark) + " with one more "
                                    + mark(at.view().seat()));
                } else if (requireForetold(message, cell, book.clientWording, message.whole())) {
                    requireFree(message, at.view().board(), cell, book.freeCell, message.whole());
                }
            }
            case REFUSED_OFF_BOARD ->
                message.reject(
                        book.clientWording,
                        message.whole(),
                        "The move names no cell of the board.",
                        description.notation.describe());
            default -> rejectWording(message, act, at.view(), text);
        }
        return true;
    }

    private boolean takeMove(Message message, Act act, View view) {
        int cell = act.cell(description.notation, view);
        message.describe("move", message.label(), "The client plays cell " + cell + ".");
        message.kept(book.freeCell);
        boolean meant = act.place(description.notation, Slot.Kind.ROW) > 0
                ? requireForetold(message, board.row(cell), board.col(cell), book.clientWording, message.whole())
                : requireForetold(message, cell, book.clientWording, message.whole());
        foretell(0);
        readings.course.foretold = 0;
        return meant;
    }

    private void rejectWording(Message message, Act act, View view, String text) {
        if (act.deed() == null) {
            message.reject(
                    book.clientWording,
                    message.whole(),
                    "This has the form of no message of the protocol.",
                    DescribedRules.spell(description.steps(Deed.MOVE)));
            message.because(Misfit.explainWording(description, CLIENT, text));
            return;
        }
        int part = act.wrongPart(description.notation, view);
        Parsed parsed = act.parts().get(part);
        View claimed = act.claimed(description.notation, view);
        int index =
                parsed.firstWrong(description.notation, claimed, act.counts().plus(part));
        message.reject(
                book.clientWording,
                part == act.parts().size() - 1 ? parsed.span(index) : message.whole(),
                "The field " + parsed.slot(index).kind().word + " does not follow from the game so far.",
                Text.escape(description.notation.value(
                        parsed.slot(index), claimed, act.counts().plus(part))));
    }

    private void show() {
        Reading best = readings.best();
        View view = best.view();
        boolean oneSeat = true;
        boolean oneBoard = true;
        debt = debts.lightest(lastMistake);
        for (Reading reading : readings.front) {
            oneSeat &= reading.view().seat() == view.seat();
            oneBoard &= reading.view().board().equals(view.board());
        }
        boolean told = description.policies.clientSeats().size() == 1 || best.cue() != Cue.OPENING;
        you = oneSeat && told ? view.seat() : null;
        firstMark = description.notation.firstMark(view.flipped());
        phase = phaseOf(best);
        result = phase == Scene.Phase.OVER ? best.result() : null;
        boolean unanswered = view.cell() > 0
                && view.board().at(view.cell()) == view.seat()
                && view.board().marks() > board.marks()
                && best.index() == 0
                && (best.cue() == Cue.MOVED_OWN || best.cue().isResult());
        pending = unanswered ? view.cell() : 0;
        if (oneBoard && !unanswered && !view.board().equals(board)) {
            board = view.board();
            lastMove = view.cell();
            foretell(0);
        }
        state = Charting.state(best, phase);
    }

    private Scene.Phase phaseOf(Reading best) {
        Cue cue = best.cue();
        if (cue == Cue.OVER || cue == Cue.GOODBYE) {
            return Scene.Phase.OVER;
        }
        if (cue == Cue.OPENING
                || (cue == Cue.seated(best.view().seat())
                        && (description.policies.seatsOnArrival() || protocol.players() == 1))) {
            return Scene.Phase.CONNECTING;
        }
        return cue.isBeforePlay() || you == null ? Scene.Phase.WAITING : Scene.Phase.PLAYING;
    }
}
