package tictacwire.protocol.described;

import java.util.List;
import tictacwire.game.Result;

/**
 * One way in which the conversation so far may have gone.
 *
 * @param index the next of the cue's steps
 * @param result for the client, once it is being told
 * @param early what the client has sent and the server has not come to
 * @param held whether the first of those waits for the client's turn
 * @param resume where the conversation goes on after a refusal, or null
 * @param cost how far it is from what our own server would have sent
 */
record Reading(View view, Cue cue, int index, Result result, List<Act> early, boolean held, Reading resume, int cost) {
    static Reading start(View view) {
        return new Reading(view, Cue.OPENING, 0, null, List.of(), false, null, 0);
    }

    Reading to(Cue next) {
        return to(next, view);
    }

    Reading to(Cue next, View seen) {
        return new Reading(next.focus(seen), next, 0, result, early, held, null, cost);
    }

    Reading at(int step, View seen) {
        return new Reading(seen, cue, step, result, early, held, resume, cost);
    }

    Reading ending(Cue next, Result outcome) {
        return new Reading(next.focus(view), next, 0, outcome, List.of(), false, null, cost);
    }

    Reading costing(int more) {
        return more == 0 ? this : new Reading(view, cue, index, result, early, held, resume, cost + more);
    }

    Reading keeping(List<Act> acts, boolean waiting) {
        return new Reading(view, cue, index, result, acts, waiting, resume, cost);
    }

    Reading refusing(Cue refusal, Reading then) {
        return new Reading(
                view.about(view.seat()).showing(view.board(), 0),
                refusal,
                0,
                result,
                early,
                held,
                then.keeping(List.of(), false).costing(-then.cost),
                cost);
    }

    Reading resumed() {
        return resume.keeping(early, held).costing(cost);
    }
}
