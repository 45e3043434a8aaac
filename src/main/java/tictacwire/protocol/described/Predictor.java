package tictacwire.protocol.described;

import static tictacwire.wire.Side.CLIENT;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tictacwire.game.Board;
import tictacwire.game.Result;
import tictacwire.game.Seat;

/** What may follow what in a described protocol. It knows nothing of bytes. */
final class Predictor {
    /** Whether the other player is known to be there, which some protocols never say. */
    boolean paired;
    /** The opponent's next move where a checker knows it, or 0. */
    int expectedMove;

    /** A whole game's moves. Each may double the readings. */
    static final int MAX_EARLY = 9;

    private final Description description;
    private final Policies policies;

    Predictor(Description description) {
        this.description = description;
        policies = description.policies;
        paired = policies.players == 1;
    }

    List<Hypothesis> start() {
        List<Hypothesis> hypotheses = new ArrayList<>();
        for (Seat seat : policies.clientSeats()) {
            policies.flips(seat).forEach(flip -> hypotheses.add(Hypothesis.start(GameView.start(seat, flip))));
        }
        return hypotheses;
    }

    /** The step that a reading stands at, or null between two events. */
    Step due(Hypothesis hypothesis) {
        List<Step> steps = description.steps(hypothesis.state());
        return hypothesis.index() < steps.size() ? steps.get(hypothesis.index()) : null;
    }

    /** Adds every reading that follows without a message and stands at a step. */
    void expand(Hypothesis hypothesis, List<Hypothesis> out) {
        Step step = due(hypothesis);
        if (step != null) {
            out.add(hypothesis);
            if (step.optional()) {
                expand(hypothesis.at(hypothesis.index() + 1, hypothesis.view()).plusCost(1), out);
            } else if (hypothesis.state() == State.WAITING && hypothesis.index() == 0) {
                expand(next(hypothesis).plusCost(1), out);
            }
            if (hypothesis.index() == 0
                    && hypothesis.state() == State.MOVED_OWN
                    && !hypothesis.view().board().isOver()) {
                addUnusual(hypothesis.ending(State.LEFT, Result.WIN), out);
            }
            if (hypothesis.state() == State.OPENING
                    && hypothesis.index() > 0
                    && description
                                    .steps(State.OPENING)
                                    .get(hypothesis.index() - 1)
                                    .from()
                            == CLIENT) {
                addUnusual(
                        hypothesis.refusedThen(
                                State.REFUSED_NAME,
                                hypothesis.at(
                                        hypothesis.index() - 1,
                                        hypothesis.view().without(TemplateField.Kind.YOUR_NAME))),
                        out);
            }
        } else if (!hypothesis.state().isWait()) {
            expand(next(hypothesis), out);
        } else if (hasEarlyDue(hypothesis)) {
            takeEarly(hypothesis).forEach(next -> expand(next, out));
        } else {
            expandWait(hypothesis, out);
        }
    }

    private void expandWait(Hypothesis hypothesis, List<Hypothesis> out) {
        State state = hypothesis.state();
        if (state == State.OPPONENT_TO_MOVE) {
            Board board = hypothesis.view().board();
            for (int cell : board.isFree(expectedMove) ? List.of(expectedMove) : board.freeCells()) {
                moved(hypothesis, cell).forEach(next -> expand(next, out));
            }
            if (description.has(ActionType.OFFER_DRAW)) {
                addUnusual(hypothesis.to(State.OFFERED), out);
            }
        }
        if (state == State.OPPONENT_TO_DECIDE) {
            addUnusual(hypothesis.to(State.DECLINED), out);
            addUnusual(hypothesis.ending(State.AGREED, Result.DRAW), out);
        }
        if (state != State.CLOSING) {
            addUnusual(hypothesis.ending(State.LEFT, state == State.OVER ? hypothesis.result() : Result.WIN), out);
        }
        boolean mayForfeit = description.has(ActionType.RESIGN)
                || Policies.MISTAKES.stream()
                        .anyMatch(mistake -> policies.answers(mistake).contains(Policies.Answer.LOSES));
        if (state != State.CLOSING && state != State.OVER && mayForfeit) {
            addUnusual(hypothesis.ending(State.RESIGNED_OTHER, Result.WIN), out);
        }
    }

    /** An event that only its own message can show, and that a checker's opponent does not bring about unasked. */
    private void addUnusual(Hypothesis event, List<Hypothesis> out) {
        for (Hypothesis at = event.plusCost(2);
                expectedMove == 0 && due(at) != null;
                at = at.at(at.index() + 1, at.view())) {
            out.add(at);
            if (!due(at).optional()) {
                break;
            }
        }
    }

    /** Adds where a reading stands if the server sends only what it must. */
    void skipOptional(Hypothesis hypothesis, List<Hypothesis> out) {
        Step step = due(hypothesis);
        boolean skippable =
                step == null || step.optional() || (hypothesis.state() == State.WAITING && hypothesis.index() == 0);
        if (!skippable || isWaiting(hypothesis)) {
            out.add(hypothesis);
        } else if (step != null && step.optional()) {
            skipOptional(hypothesis.at(hypothesis.index() + 1, hypothesis.view()), out);
        } else if (!hypothesis.state().isWait()) {
            skipOptional(next(hypothesis), out);
        } else if (hasEarlyDue(hypothesis)) {
            takeEarly(hypothesis).forEach(next -> skipOptional(next, out));
        } else {
            out.add(hypothesis);
        }
    }

    /** Whether it waits for an opponent of whose coming it will hear. */
    boolean isWaiting(Hypothesis hypothesis) {
        if (hypothesis.state() != State.WAITING || paired) {
            return false;
        }
        if (!policies.seatsOnArrival()) {
            return Stream.of(State.SEATED_FIRST, State.STARTED_FIRST, State.YOUR_TURN)
                    .anyMatch(state -> !description.steps(state).isEmpty());
        }
        boolean cameFirst =
                (hypothesis.view().seat() == Seat.FIRST) != hypothesis.view().flipped();
        return cameFirst
                && !(description.steps(State.started(hypothesis.view().seat())).isEmpty()
                        && description.steps(State.turn(hypothesis.view())).isEmpty());
    }

    private Hypothesis next(Hypothesis hypothesis) {
        GameView view = hypothesis.view();
        boolean onArrival = policies.seatsOnArrival();
        return switch (hypothesis.state()) {
            case OPENING -> hypothesis.to(onArrival ? State.seated(view.seat()) : State.WAITING);
            case WAITING -> hypothesis.to(onArrival ? State.started(view.seat()) : State.seated(view.seat()));
            case SEATED_FIRST, SEATED_SECOND -> hypothesis.to(onArrival ? State.WAITING : State.started(view.seat()));
            case STARTED_FIRST, STARTED_SECOND, MOVED_OWN, MOVED_OTHER ->
                view.board().isOver() ? decided(hypothesis) : hypothesis.to(State.turn(view));
            case YOUR_TURN, DECLINED -> hypothesis.to(State.CLIENT_TO_MOVE);
            case THEIR_TURN -> hypothesis.to(State.OPPONENT_TO_MOVE);
            case OFFERED -> hypothesis.to(State.CLIENT_TO_DECIDE);
            case GOODBYE, LEFT -> hypothesis.to(State.OVER);
            default -> hypothesis.state().isRefusal() ? hypothesis.afterRefusal() : hypothesis.to(State.GOODBYE);
        };
    }

    private static Hypothesis decided(Hypothesis hypothesis) {
        return hypothesis.ending(
                State.result(hypothesis.view()),
                hypothesis.view().board().result(hypothesis.view().seat()));
    }

    private List<Hypothesis> moved(Hypothesis hypothesis, int cell) {
        GameView view = hypothesis.view().after(cell);
        Hypothesis told = hypothesis.to(State.moved(view), view);
        if (policies.lastMove == Policies.LastMove.REPORTED || !view.board().isOver()) {
            return List.of(told);
        }
        return policies.lastMove == Policies.LastMove.REPLACED ? List.of(decided(told)) : List.of(told, decided(told));
    }

    private static boolean hasEarlyDue(Hypothesis waiting) {
        return !waiting.early().isEmpty() && (!waiting.held() || waiting.state() == State.CLIENT_TO_MOVE);
    }

    private List<Hypothesis> takeEarly(Hypothesis waiting) {
        return answer(
                waiting.withEarly(waiting.early().subList(1, waiting.early().size()), false),
                waiting.early().get(0));
    }

    /** Adds the readings after a client's act. It may have crossed messages that the server need not have sent. */
    void afterAction(Hypothesis hypothesis, Action action, List<Hypothesis> out) {
        List<Hypothesis> settled = new ArrayList<>();
        skipOptional(hypothesis, settled);
        boolean crossed = false;
        for (Hypothesis at : settled) {
            boolean resting = at.state().isWait() || isWaiting(at) || (due(at) != null && due(at).from() == CLIENT);
            if (resting && at.early().isEmpty()) {
                out.addAll(answer(at, action));
                crossed |= due(hypothesis) != null || isWaiting(at);
            } else {
                out.add(queue(settled.size() == 1 ? hypothesis : at, action));
            }
        }
        if (crossed) {
            out.add(queue(hypothesis, action).plusCost(1));
        }
    }

    private static Hypothesis queue(Hypothesis hypothesis, Action action) {
        return hypothesis.early().size() == MAX_EARLY
                ? hypothesis
                : hypothesis.withEarly(
                        Stream.concat(hypothesis.early().stream(), Stream.of(action))
                                .toList(),
                        hypothesis.held());
    }

    /** The mistake that an act is where a reading rests, or null. */
    State mistake(Hypothesis waiting, Action action) {
        if (action.type() == null) {
            return action.mistake(description.notation, waiting.view());
        }
        boolean deciding = action.type() == ActionType.ACCEPT_DRAW || action.type() == ActionType.DECLINE_DRAW;
        if (waiting.state() == (deciding ? State.CLIENT_TO_DECIDE : State.CLIENT_TO_MOVE)) {
            return action.mistake(description.notation, waiting.view());
        }
        return waiting.state().isBeforeGame() ? State.REFUSED_NO_OPPONENT : State.REFUSED_OUT_OF_TURN;
    }

    private List<Hypothesis> answer(Hypothesis waiting, Action action) {
        if (waiting.state() == State.OVER || waiting.state() == State.CLOSING) {
            return List.of(waiting);
        }
        State mistake = mistake(waiting, action);
        if (mistake == null) {
            return accept(waiting, action);
        }
        List<Hypothesis> hypotheses = new ArrayList<>(
                action.type() == ActionType.RESIGN && mistake == State.REFUSED_OUT_OF_TURN
                        ? accept(waiting, action)
                        : List.of());
        for (Policies.Answer answer : policies.answers(mistake)) {
            hypotheses.add(
                    switch (answer) {
                        case REFUSED -> waiting.refusedThen(mistake, waiting);
                        case IGNORED -> waiting;
                        // What is held on turn would be tried again for ever.
                        case HELD ->
                            waiting.state() == State.CLIENT_TO_MOVE
                                    ? waiting
                                    : waiting.withEarly(
                                            Stream.concat(Stream.of(action), waiting.early().stream())
                                                    .toList(),
                                            true);
                        case LOSES -> waiting.refusedThen(mistake, waiting.ending(State.RESIGNED_OWN, Result.LOSS));
                        case CLOSES -> waiting.to(State.CLOSING);
                        case REFUSED_AND_CLOSES -> waiting.refusedThen(mistake, waiting.to(State.CLOSING));
                    });
        }
        return hypotheses;
    }

    private List<Hypothesis> accept(Hypothesis waiting, Action action) {
        return switch (action.type()) {
            case MOVE -> moved(waiting, action.cell(description.notation, waiting.view()));
            case RESIGN -> List.of(waiting.ending(State.RESIGNED_OWN, Result.LOSS));
            case OFFER_DRAW -> List.of(waiting.to(State.OPPONENT_TO_DECIDE));
            case ACCEPT_DRAW -> List.of(waiting.ending(State.AGREED, Result.DRAW));
            case DECLINE_DRAW -> List.of(waiting.to(State.OPPONENT_TO_MOVE));
            case LEAVE -> List.of(waiting);
        };
    }
}
