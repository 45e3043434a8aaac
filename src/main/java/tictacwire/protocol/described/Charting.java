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
        String yours = Cue.YOURS.summary;
        String theirs = Cue.THEIRS.summary;
        String over = Cue.OVER.summary;
        String move = title(description.steps(Deed.MOVE));
        List<Step> opening = description.steps(Cue.OPENING);
        Chart chart = new Chart()
                .on(
                        CONNECTED,
                        opening.isEmpty()
                                ? SERVER
                                : opening.get(opening.size() - 1).from(),
                        last(description, Cue.OPENING, Cue.SEATED_FIRST, Cue.WAITING),
                        WAITING);
        chart.on(WAITING, SERVER, last(description, Cue.YOUR_TURN, Cue.STARTED_FIRST, Cue.SEATED_FIRST), yours)
                .on(yours, CLIENT, move, ANSWER_DUE)
                .on(ANSWER_DUE, SERVER, last(description, Cue.THEIR_TURN, Cue.MOVED_OWN), theirs)
                .on(WAITING, SERVER, last(description, Cue.THEIR_TURN, Cue.STARTED_SECOND, Cue.SEATED_SECOND), theirs)
                .on(theirs, SERVER, last(description, Cue.YOUR_TURN, Cue.MOVED_OTHER), yours);
        if (!description.steps(Cue.REFUSED_TAKEN).isEmpty()) {
            chart.on(yours, CLIENT, "bad move", REFUSAL_DUE)
                    .on(REFUSAL_DUE, SERVER, last(description, Cue.REFUSED_TAKEN), yours);
        }
        if (description.has(Deed.OFFER_DRAW)) {
            chart.on(yours, CLIENT, "offer", Cue.ASKED.summary)
                    .on(Cue.ASKED.summary, SERVER, "declined", yours)
                    .on(Cue.ASKED.summary, SERVER, "agreed", over)
                    .on(theirs, SERVER, "offer", Cue.DECIDING.summary)
                    .on(Cue.DECIDING.summary, CLIENT, "decline", theirs)
                    .on(Cue.DECIDING.summary, CLIENT, "accept", ANSWER_DUE);
        }
        return chart.on(ANSWER_DUE, SERVER, "result", over).on(theirs, SERVER, "result", over);
    }

    static String state(Reading reading, Scene.Phase phase) {
        Cue cue = reading.cue();
        if (phase != Scene.Phase.PLAYING) {
            return switch (phase) {
                case CONNECTING -> CONNECTED;
                case OVER -> Cue.OVER.summary;
                default -> WAITING;
            };
        }
        if (cue.isRefusal()) {
            return REFUSAL_DUE;
        }
        return switch (cue) {
            case YOURS, THEIRS, DECIDING, ASKED -> cue.summary;
            case YOUR_TURN, MOVED_OTHER, LOST, DRAWN_OTHER, OFFERED -> Cue.THEIRS.summary;
            default -> ANSWER_DUE;
        };
    }

    private static String last(Description description, Cue... cues) {
        return Stream.of(cues)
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
