package tictacwire.protocol.described;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.List;
import java.util.stream.Stream;
import tictacwire.referee.Chart;
import tictacwire.referee.Scene;

/** Draws a description's states, each arrow named after the message that leads on. */
final class Charting {
    static final String CONNECTED = "Connected";
    private static final String WAITING = "Waiting";
    private static final String ANSWER_DUE = "Answer due";
    private static final String REFUSAL_DUE = "Refusal due";

    private Charting() {}

    static Chart of(Description description) {
        String yours = State.CLIENT_TO_MOVE.summary;
        String theirs = State.OPPONENT_TO_MOVE.summary;
        String over = State.OVER.summary;
        String move = title(description.steps(ActionType.MOVE));
        List<Step> opening = description.steps(State.OPENING);
        Chart chart = new Chart()
                .on(
                        CONNECTED,
                        opening.isEmpty()
                                ? SERVER
                                : opening.get(opening.size() - 1).from(),
                        last(description, State.OPENING, State.SEATED_FIRST, State.WAITING),
                        WAITING);
        chart.on(WAITING, SERVER, last(description, State.YOUR_TURN, State.STARTED_FIRST, State.SEATED_FIRST), yours)
                .on(yours, CLIENT, move, ANSWER_DUE)
                .on(ANSWER_DUE, SERVER, last(description, State.THEIR_TURN, State.MOVED_OWN), theirs)
                .on(
                        WAITING,
                        SERVER,
                        last(description, State.THEIR_TURN, State.STARTED_SECOND, State.SEATED_SECOND),
                        theirs)
                .on(theirs, SERVER, last(description, State.YOUR_TURN, State.MOVED_OTHER), yours);
        if (!description.steps(State.REFUSED_TAKEN).isEmpty()) {
            chart.on(yours, CLIENT, "bad move", REFUSAL_DUE)
                    .on(REFUSAL_DUE, SERVER, last(description, State.REFUSED_TAKEN), yours);
        }
        if (description.has(ActionType.OFFER_DRAW)) {
            chart.on(yours, CLIENT, "offer", State.OPPONENT_TO_DECIDE.summary)
                    .on(State.OPPONENT_TO_DECIDE.summary, SERVER, "declined", yours)
                    .on(State.OPPONENT_TO_DECIDE.summary, SERVER, "agreed", over)
                    .on(theirs, SERVER, "offer", State.CLIENT_TO_DECIDE.summary)
                    .on(State.CLIENT_TO_DECIDE.summary, CLIENT, "decline", theirs)
                    .on(State.CLIENT_TO_DECIDE.summary, CLIENT, "accept", ANSWER_DUE);
        }
        return chart.on(ANSWER_DUE, SERVER, "result", over).on(theirs, SERVER, "result", over);
    }

    static String state(Hypothesis hypothesis, Scene.Phase phase) {
        State state = hypothesis.state();
        if (phase != Scene.Phase.PLAYING) {
            return switch (phase) {
                case CONNECTING -> CONNECTED;
                case OVER -> State.OVER.summary;
                default -> WAITING;
            };
        }
        if (state.isRefusal()) {
            return REFUSAL_DUE;
        }
        return switch (state) {
            case CLIENT_TO_MOVE, OPPONENT_TO_MOVE, CLIENT_TO_DECIDE, OPPONENT_TO_DECIDE -> state.summary;
            case YOUR_TURN, MOVED_OTHER, LOST, DRAWN_OTHER, OFFERED -> State.OPPONENT_TO_MOVE.summary;
            default -> ANSWER_DUE;
        };
    }

    private static String last(Description description, State... states) {
        return Stream.of(states)
                .map(description::steps)
                .filter(steps -> !steps.isEmpty())
                .findFirst()
                .map(steps -> steps.get(steps.size() - 1).usual().title())
                .orElse("no message");
    }

    private static String title(List<Step> steps) {
        return steps.get(0).usual().title();
    }
}
