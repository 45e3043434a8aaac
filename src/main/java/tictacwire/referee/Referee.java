package tictacwire.referee;

import static tictacwire.wire.Side.CLIENT;

import java.util.ArrayDeque;
import java.util.Queue;
import tictacwire.game.Board;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;

/**
 * Follows both directions of a conversation: names each message, checks it against the rules, and keeps the state and
 * the board. Our client, our server, the live view, the capture reader and the checker each run one.
 */
public abstract class Referee {
    /** More messages ahead of their turn than any game has moves. */
    private static final int MAX_DEFERRED = 32;

    protected Board board = Board.CLASSIC;
    protected char firstMark = 'X';
    protected Seat you;
    protected Scene.Phase phase = Scene.Phase.CONNECTING;
    protected int lastMove;
    protected int pending;
    protected Result result;
    protected String state;

    public final Chart chart;
    public final Rulebook rules;

    private final Queue<byte[]> deferred = new ArrayDeque<>(0);
    private boolean releasing;

    protected Referee(Chart chart, Rulebook rules) {
        this.chart = chart;
        this.rules = rules;
        this.state = chart.initial();
    }

    /** Describes and checks one whole frame, and applies it unless it is rejected. */
    protected abstract void read(Message message);

    /** Whether the client may move now. */
    protected abstract boolean isClientsTurn();

    /** What the server has to do next, or null. */
    public abstract Debt debt();

    /** A connection opened: the first, or a further one of the same game. */
    public void connected() {}

    /**
     * What is wrong with this side closing now, or null.
     *
     * @param prompt whether the server's news waits on no other player
     */
    public Problem closed(Side by, boolean prompt) {
        Debt debt = debt();
        if (by == CLIENT || debt == null || !debt.isDue(prompt)) {
            return null;
        }
        return new Problem(
                debt.rule(), 0, 0, "The server closed the connection while it owed an answer.", debt.expected());
    }

    public final Message judge(Side from, Framer.Frame frame) {
        Message message = new Message(from, frame.bytes());
        Rule framing = rules.framing(from);
        switch (frame.cut()) {
            case WHOLE -> {
                message.kept(framing);
                read(message);
            }
            case TOO_LONG -> {
                message.markOversize();
                message.reject(
                        framing,
                        message.whole(),
                        "No message ends within " + frame.bytes().length + " bytes.",
                        "the end of the message");
            }
            case UNFINISHED ->
                message.reject(
                        framing,
                        Message.span(frame.bytes().length, 0),
                        "The bytes stop in the middle of a message.",
                        "the rest of the message");
        }
        return message;
    }

    /** A client's message that came early and whose turn has now come, judged afresh; or null. */
    public final Message release() {
        if (deferred.isEmpty() || !isClientsTurn()) {
            return null;
        }
        releasing = true;
        Message message = judge(CLIENT, new Framer.Frame(deferred.remove(), Framer.Cut.WHOLE));
        releasing = false;
        return message;
    }

    public final Scene scene() {
        return new Scene(
                board,
                firstMark,
                you,
                phase,
                phase == Scene.Phase.PLAYING && isClientsTurn(),
                lastMove,
                pending,
                result);
    }

    public final String state() {
        return state;
    }

    public final boolean in(String state) {
        return this.state.equals(state);
    }

    /** Puts a client's message aside if it is ahead of its turn, and says whether it did. */
    protected final boolean deferIfEarly(Message message, Rule patience) {
        if (isClientsTurn() && (releasing || deferred.isEmpty())) {
            message.kept(patience);
            return false;
        }
        if (deferred.size() >= MAX_DEFERRED) {
            message.markOversize();
            message.reject(patience, message.whole(), "Too many messages came ahead of their turn.", "nothing yet");
        } else {
            message.note(patience, message.whole(), "This came ahead of its turn, and waits for it.", "nothing yet");
            message.markDeferred();
            deferred.add(message.bytes());
        }
        return true;
    }

    protected final boolean allows(Side by, String trigger) {
        return chart.next(state, by, trigger) != null;
    }

    /** Takes a transition, or rejects the message as out of place. */
    protected final boolean step(Message message, String trigger, Rule order) {
        String next = chart.next(state, message.from(), trigger);
        if (next == null) {
            message.reject(
                    order,
                    message.whole(),
                    trigger + " is out of place in the state \"" + state + "\".",
                    chart.allowed(state, message.from()));
            return false;
        }
        message.kept(order);
        state = next;
        return true;
    }

    protected final void begin(Seat seat, Board start) {
        you = seat;
        board = start;
        phase = Scene.Phase.PLAYING;
        result = null;
        lastMove = 0;
        pending = 0;
    }

    protected final void place(int cell) {
        board = board.play(cell);
        lastMove = cell;
        pending = 0;
    }

    protected final void finish(Result outcome) {
        phase = Scene.Phase.OVER;
        result = outcome;
        pending = 0;
    }

    protected final char mark(Seat seat) {
        return seat == Seat.FIRST ? firstMark : Board.otherMark(firstMark);
    }
}
