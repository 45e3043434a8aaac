package tictacwire.protocol.described.play;

import java.util.List;
import tictacwire.game.Result;
import tictacwire.protocol.described.file.State;
import tictacwire.protocol.described.template.GameView;

/**
 * One way in which the conversation so far may have gone.
 *
 * @param index the next of the state's steps
 * @param result for the client, once it is being told
 * @param early what the client has sent and the server has not come to
 * @param held whether the first of those waits for the client's turn
 * @param resume where the conversation goes on after a refusal, or null
 * @param cost how far it is from what our own server would have sent
 */
record Hypothesis(
        GameView view,
        State state,
        int index,
        Result result,
        List<Action> early,
        boolean held,
        Hypothesis resume,
        int cost) {
    static Hypothesis start(GameView view) {
        return new Hypothesis(view, State.OPENING, 0, null, List.of(), false, null, 0);
    }

    Hypothesis to(State next) {
        return to(next, view);
    }

    /** The end of a game drops the early actions. A result that is already known stays. */
    Hypothesis to(State next, GameView seen) {
        if (next.result() == null) {
            return new Hypothesis(next.withSubject(seen), next, 0, result, early, held, null, cost);
        }
        Result outcome = state == State.OVER ? result : next.result();
        return new Hypothesis(next.withSubject(seen), next, 0, outcome, List.of(), false, null, cost);
    }

    Hypothesis nextStep(GameView seen) {
        return atStep(index + 1, seen);
    }

    Hypothesis atStep(int step, GameView seen) {
        return new Hypothesis(seen, state, step, result, early, held, resume, cost);
    }

    Hypothesis plusCost(int more) {
        return withCost(cost + more);
    }

    Hypothesis withCost(int total) {
        return total == cost ? this : new Hypothesis(view, state, index, result, early, held, resume, total);
    }

    Hypothesis withEarly(List<Action> acts, boolean waiting) {
        return new Hypothesis(view, state, index, result, acts, waiting, resume, cost);
    }

    Hypothesis refusedThen(State refusal, Hypothesis then) {
        GameView own = view.about(view.seat()).showing(view.board(), 0);
        Hypothesis next = then.withEarly(List.of(), false).withCost(0);
        return new Hypothesis(own, refusal, 0, result, early, held, next, cost);
    }

    Hypothesis afterRefusal() {
        return resume.withEarly(early, held).plusCost(cost);
    }
}
