package tictacwire.protocol.described.file;

import static tictacwire.protocol.described.file.State.*;
import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.protocol.described.template.GameView;
import tictacwire.referee.Chart;
import tictacwire.wire.Side;

/**
 * The order of a described game, as one table. The server takes the first row that fits, the referee follows every row
 * that fits, the client offers the actions that have a row, and the chart draws the rows that have a label.
 *
 * <p>A mistake can happen in any state, so it has no rows: {@link Policies.Answer} says where it leads.
 */
public final class Transitions {
    /** Who makes a row happen. */
    public enum Actor {
        /** The row is taken as soon as the state's messages are sent. */
        NOBODY,
        CLIENT,
        OPPONENT
    }

    public final Chart chart = new Chart();

    private final Map<State, List<Row>> rows = new EnumMap<>(State.class);
    private final Description description;
    private final Policies policies;

    public Transitions(Description description) {
        this.description = description;
        policies = description.policies;
        Stream.of(State.values()).forEach(state -> rows.put(state, new ArrayList<>()));
        addOpening(Seat.FIRST, SEATED_FIRST, STARTED_FIRST);
        addOpening(Seat.SECOND, SEATED_SECOND, STARTED_SECOND);
        List<Step> opening = description.steps(OPENING);
        Side lastToOpen =
                opening.isEmpty() ? SERVER : opening.get(opening.size() - 1).from();
        draw(OPENING, lastToOpen, lastMessage(OPENING, SEATED_FIRST, WAITING), WAITING);
        then(GOODBYE, OVER);
        addMoves();
        if (description.has(ActionType.OFFER_DRAW)) {
            addDrawOffers();
        }
        addEndings();
    }

    private void addOpening(Seat seat, State seated, State started) {
        List<State> order = policies.seatsOnArrival()
                ? List.of(OPENING, seated, WAITING, started)
                : List.of(OPENING, WAITING, seated, started);
        for (int i = 1; i < order.size(); i++) {
            then(order.get(i - 1), order.get(i)).when(view -> view.seat() == seat);
        }
    }

    private void addMoves() {
        Predicate<GameView> goesOn = hasResult(null);
        then(YOUR_TURN, CLIENT_TO_MOVE);
        then(THEIR_TURN, OPPONENT_TO_MOVE);
        then(STARTED_FIRST, YOUR_TURN).label(lastMessage(YOUR_TURN, STARTED_FIRST, SEATED_FIRST));
        Row ownMove = client(CLIENT_TO_MOVE, ActionType.MOVE, MOVED_OWN).label(moveMessage());
        Row otherMove = opponent(OPPONENT_TO_MOVE, ActionType.MOVE, MOVED_OTHER);
        then(MOVED_OWN, THEIR_TURN).when(goesOn).label(lastMessage(THEIR_TURN, MOVED_OWN));
        then(STARTED_SECOND, THEIR_TURN).label(lastMessage(THEIR_TURN, STARTED_SECOND, SEATED_SECOND));
        then(MOVED_OTHER, YOUR_TURN).when(goesOn).label(lastMessage(YOUR_TURN, MOVED_OTHER));
        for (State end : List.of(WON, DRAWN_OWN)) {
            then(MOVED_OWN, end).when(hasResult(end.result()));
            if (policies.lastMove != Policies.LastMove.REPORTED) {
                client(CLIENT_TO_MOVE, ActionType.MOVE, end).when(hasResult(end.result()));
            }
        }
        for (State end : List.of(LOST, DRAWN_OTHER)) {
            then(MOVED_OTHER, end).when(hasResult(end.result()));
            if (policies.lastMove != Policies.LastMove.REPORTED) {
                opponent(OPPONENT_TO_MOVE, ActionType.MOVE, end).when(hasResult(end.result()));
            }
        }
        if (policies.lastMove == Policies.LastMove.REPLACED) {
            ownMove.when(goesOn);
            otherMove.when(goesOn);
        }
        if (!description.steps(REFUSED_TAKEN).isEmpty()) {
            draw(CLIENT_TO_MOVE, CLIENT, "bad move", REFUSED_TAKEN);
            draw(REFUSED_TAKEN, SERVER, lastMessage(REFUSED_TAKEN), CLIENT_TO_MOVE);
        }
    }

    private void addDrawOffers() {
        then(OFFERED, CLIENT_TO_DECIDE);
        then(DECLINED, CLIENT_TO_MOVE);
        then(AGREED, GOODBYE);
        client(CLIENT_TO_MOVE, ActionType.OFFER_DRAW, OPPONENT_TO_DECIDE).label("offer");
        opponent(OPPONENT_TO_DECIDE, ActionType.DECLINE_DRAW, DECLINED).label("declined");
        opponent(OPPONENT_TO_DECIDE, ActionType.ACCEPT_DRAW, AGREED).label("agreed");
        opponent(OPPONENT_TO_MOVE, ActionType.OFFER_DRAW, OFFERED).label("offer");
        client(CLIENT_TO_DECIDE, ActionType.DECLINE_DRAW, OPPONENT_TO_MOVE).label("decline");
        client(CLIENT_TO_DECIDE, ActionType.ACCEPT_DRAW, AGREED).label("accept");
    }

    private void addEndings() {
        then(WON, GOODBYE).label("result");
        then(LOST, GOODBYE).label("result");
        List.of(DRAWN_OWN, DRAWN_OTHER, RESIGNED_OWN, RESIGNED_OTHER).forEach(end -> then(end, GOODBYE));
        then(LEFT, OVER);
        opponent(MOVED_OWN, ActionType.LEAVE, LEFT).when(hasResult(null));
        opponent(OVER, ActionType.LEAVE, LEFT);
        boolean resigns = description.has(ActionType.RESIGN);
        for (State state : List.of(CLIENT_TO_MOVE, OPPONENT_TO_MOVE, CLIENT_TO_DECIDE, OPPONENT_TO_DECIDE)) {
            opponent(state, ActionType.LEAVE, LEFT);
            if (resigns || policies.anyServerMay(Policies.Answer.LOSES)) {
                opponent(state, ActionType.RESIGN, RESIGNED_OTHER).ours =
                        resigns || policies.ourServerMay(Policies.Answer.LOSES);
            }
        }
        for (State state : State.values()) {
            if (resigns && !state.isBeforeGame() && state != OVER) {
                client(state, ActionType.RESIGN, RESIGNED_OWN).inTurn = state == CLIENT_TO_MOVE;
            }
        }
    }

    /** The state that follows once this one's messages are sent; null for a waiting state and for a refusal. */
    public State next(State from, GameView view) {
        for (Row row : rows.get(from)) {
            if (row.fits(Actor.NOBODY, null, view)) {
                return row.to;
            }
        }
        return null;
    }

    /**
     * The states to which an action may lead, in any server.
     *
     * @param view the game after the action
     */
    public List<State> after(State from, Actor actor, ActionType action, GameView view) {
        return targets(from, row -> row.fits(actor, action, view));
    }

    /** Like {@link #after}, for our own server. */
    public List<State> oursAfter(State from, Actor actor, ActionType action, GameView view) {
        return targets(from, row -> row.ours && row.fits(actor, action, view));
    }

    /** The states to which the opponent may lead by anything but a move. */
    public List<State> interruptions(State from, GameView view) {
        return targets(from, row -> row.action != ActionType.MOVE && row.fits(Actor.OPPONENT, row.action, view));
    }

    /** Whether it is the client's turn to do this. */
    public boolean invites(State state, ActionType action) {
        return !targets(state, row -> row.actor == Actor.CLIENT && row.action == action && row.inTurn)
                .isEmpty();
    }

    /** Whether a server may accept this, in turn or not. */
    public boolean accepts(State state, ActionType action) {
        return !targets(state, row -> row.actor == Actor.CLIENT && row.action == action)
                .isEmpty();
    }

    private List<State> targets(State from, Predicate<Row> test) {
        List<State> targets = new ArrayList<>(2);
        for (Row row : rows.get(from)) {
            if (test.test(row)) {
                targets.add(row.to);
            }
        }
        return targets;
    }

    private Row then(State from, State to) {
        return new Row(from, Actor.NOBODY, null, to);
    }

    private Row client(State from, ActionType action, State to) {
        return new Row(from, Actor.CLIENT, action, to);
    }

    private Row opponent(State from, ActionType action, State to) {
        return new Row(from, Actor.OPPONENT, action, to);
    }

    private static Predicate<GameView> hasResult(Result result) {
        return view -> view.board().result(view.seat()) == result;
    }

    private void draw(State from, Side by, String label, State to) {
        chart.on(from.box.label, by, label, to.box.label);
    }

    private String moveMessage() {
        return description.steps(ActionType.MOVE).get(0).usual().title();
    }

    /** The last message of the first of these states that has any. */
    private String lastMessage(State... states) {
        return Stream.of(states)
                .map(description::steps)
                .filter(steps -> !steps.isEmpty())
                .findFirst()
                .map(steps -> steps.get(steps.size() - 1).usual().title())
                .orElse("no message");
    }

    private final class Row {
        final State from;
        final Actor actor;
        final ActionType action;
        final State to;
        Predicate<GameView> condition = view -> true;
        /** False for what only other servers do. */
        boolean ours = true;
        /** False for an action that a server may accept, although the client should have waited. */
        boolean inTurn = true;

        Row(State from, Actor actor, ActionType action, State to) {
            this.from = from;
            this.actor = actor;
            this.action = action;
            this.to = to;
            rows.get(from).add(this);
        }

        Row when(Predicate<GameView> test) {
            condition = test;
            return this;
        }

        /** Draws the row. A server's arrow includes the messages that follow, so their rows must be in the table by now. */
        Row label(String text) {
            State end = to;
            while (actor != Actor.CLIENT && !end.isWait()) {
                end = targets(end, row -> row.actor == Actor.NOBODY).get(0);
            }
            draw(from, actor == Actor.CLIENT ? CLIENT : SERVER, text, end);
            return this;
        }

        boolean fits(Actor by, ActionType done, GameView view) {
            return actor == by && action == done && condition.test(view);
        }
    }
}
