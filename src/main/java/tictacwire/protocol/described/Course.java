package tictacwire.protocol.described;

import static tictacwire.wire.Side.CLIENT;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tictacwire.game.Board;
import tictacwire.game.Result;
import tictacwire.game.Seat;

/** What may follow what in a described protocol. It knows nothing of bytes. */
final class Course {
    /** Whether the other player is known to be there, which some protocols never say. */
    boolean paired;
    /** The opponent's next move where a checker knows it, or 0. */
    int foretold;

    /** A whole game's moves. Each may double the readings. */
    static final int MAX_EARLY = 9;

    private final Description description;
    private final Policies policies;

    Course(Description description) {
        this.description = description;
        policies = description.policies;
        paired = policies.players == 1;
    }

    List<Reading> start() {
        List<Reading> readings = new ArrayList<>();
        for (Seat seat : policies.clientSeats()) {
            policies.flips(seat).forEach(flip -> readings.add(Reading.start(View.start(seat, flip))));
        }
        return readings;
    }

    /** The step that a reading stands at, or null between two events. */
    Step due(Reading reading) {
        List<Step> steps = description.steps(reading.cue());
        return reading.index() < steps.size() ? steps.get(reading.index()) : null;
    }

    /** Adds every reading that follows without a message and stands at a step. */
    void spread(Reading reading, List<Reading> out) {
        Step step = due(reading);
        if (step != null) {
            out.add(reading);
            if (step.optional()) {
                spread(reading.at(reading.index() + 1, reading.view()).costing(1), out);
            } else if (reading.cue() == Cue.WAITING && reading.index() == 0) {
                spread(next(reading).costing(1), out);
            }
            if (reading.index() == 0
                    && reading.cue() == Cue.MOVED_OWN
                    && !reading.view().board().isOver()) {
                interrupt(reading.ending(Cue.LEFT, Result.WIN), out);
            }
            if (reading.cue() == Cue.OPENING
                    && reading.index() > 0
                    && description.steps(Cue.OPENING).get(reading.index() - 1).from() == CLIENT) {
                interrupt(
                        reading.refusing(
                                Cue.REFUSED_NAME,
                                reading.at(reading.index() - 1, reading.view().forgetting(Slot.Kind.YOUR_NAME))),
                        out);
            }
        } else if (!reading.cue().isRest()) {
            spread(next(reading), out);
        } else if (hasBacklog(reading)) {
            catchUp(reading).forEach(next -> spread(next, out));
        } else {
            spreadFromRest(reading, out);
        }
    }

    private void spreadFromRest(Reading reading, List<Reading> out) {
        Cue cue = reading.cue();
        if (cue == Cue.THEIRS) {
            Board board = reading.view().board();
            for (int cell : board.isFree(foretold) ? List.of(foretold) : board.freeCells()) {
                moved(reading, cell).forEach(next -> spread(next, out));
            }
            if (description.has(Deed.OFFER_DRAW)) {
                interrupt(reading.to(Cue.OFFERED), out);
            }
        }
        if (cue == Cue.ASKED) {
            interrupt(reading.to(Cue.DECLINED), out);
            interrupt(reading.ending(Cue.AGREED, Result.DRAW), out);
        }
        if (cue != Cue.CLOSING) {
            interrupt(reading.ending(Cue.LEFT, cue == Cue.OVER ? reading.result() : Result.WIN), out);
        }
        boolean mayForfeit = description.has(Deed.RESIGN)
                || Policies.MISTAKES.stream()
                        .anyMatch(mistake -> policies.answers(mistake).contains(Policies.Answer.LOSES));
        if (cue != Cue.CLOSING && cue != Cue.OVER && mayForfeit) {
            interrupt(reading.ending(Cue.RESIGNED_OTHER, Result.WIN), out);
        }
    }

    /** An event that only its own message can show, and that a checker's opponent does not bring about unasked. */
    private void interrupt(Reading event, List<Reading> out) {
        for (Reading at = event.costing(2); foretold == 0 && due(at) != null; at = at.at(at.index() + 1, at.view())) {
            out.add(at);
            if (!due(at).optional()) {
                break;
            }
        }
    }

    /** Adds where a reading stands if the server sends only what it must. */
    void settle(Reading reading, List<Reading> out) {
        Step step = due(reading);
        boolean skippable = step == null || step.optional() || (reading.cue() == Cue.WAITING && reading.index() == 0);
        if (!skippable || isWaiting(reading)) {
            out.add(reading);
        } else if (step != null && step.optional()) {
            settle(reading.at(reading.index() + 1, reading.view()), out);
        } else if (!reading.cue().isRest()) {
            settle(next(reading), out);
        } else if (hasBacklog(reading)) {
            catchUp(reading).forEach(next -> settle(next, out));
        } else {
            out.add(reading);
        }
    }

    /** Whether it waits for an opponent of whose coming it will hear. */
    boolean isWaiting(Reading reading) {
        if (reading.cue() != Cue.WAITING || paired) {
            return false;
        }
        if (!policies.seatsOnArrival()) {
            return Stream.of(Cue.SEATED_FIRST, Cue.STARTED_FIRST, Cue.YOUR_TURN)
                    .anyMatch(cue -> !description.steps(cue).isEmpty());
        }
        boolean cameFirst =
                (reading.view().seat() == Seat.FIRST) != reading.view().flipped();
        return cameFirst
                && !(description.steps(Cue.started(reading.view().seat())).isEmpty()
                        && description.steps(Cue.turn(reading.view())).isEmpty());
    }

    private Reading next(Reading reading) {
        View view = reading.view();
        boolean onArrival = policies.seatsOnArrival();
        return switch (reading.cue()) {
            case OPENING -> reading.to(onArrival ? Cue.seated(view.seat()) : Cue.WAITING);
            case WAITING -> reading.to(onArrival ? Cue.started(view.seat()) : Cue.seated(view.seat()));
            case SEATED_FIRST, SEATED_SECOND -> reading.to(onArrival ? Cue.WAITING : Cue.started(view.seat()));
            case STARTED_FIRST, STARTED_SECOND, MOVED_OWN, MOVED_OTHER ->
                view.board().isOver() ? decided(reading) : reading.to(Cue.turn(view));
            case YOUR_TURN, DECLINED -> reading.to(Cue.YOURS);
            case THEIR_TURN -> reading.to(Cue.THEIRS);
            case OFFERED -> reading.to(Cue.DECIDING);
            case GOODBYE, LEFT -> reading.to(Cue.OVER);
            default -> reading.cue().isRefusal() ? reading.resumed() : reading.to(Cue.GOODBYE);
        };
    }

    private static Reading decided(Reading reading) {
        return reading.ending(
                Cue.result(reading.view()),
                reading.view().board().result(reading.view().seat()));
    }

    private List<Reading> moved(Reading reading, int cell) {
        View view = reading.view().after(cell);
        Reading told = reading.to(Cue.moved(view), view);
        if (policies.lastMove == Policies.LastMove.REPORTED || !view.board().isOver()) {
            return List.of(told);
        }
        return policies.lastMove == Policies.LastMove.REPLACED ? List.of(decided(told)) : List.of(told, decided(told));
    }

    private static boolean hasBacklog(Reading rest) {
        return !rest.early().isEmpty() && (!rest.held() || rest.cue() == Cue.YOURS);
    }

    private List<Reading> catchUp(Reading rest) {
        return answer(
                rest.keeping(rest.early().subList(1, rest.early().size()), false),
                rest.early().get(0));
    }

    /** Adds the readings after a client's act. It may have crossed messages that the server need not have sent. */
    void act(Reading reading, Act act, List<Reading> out) {
        List<Reading> settled = new ArrayList<>();
        settle(reading, settled);
        boolean crossed = false;
        for (Reading at : settled) {
            boolean resting = at.cue().isRest() || isWaiting(at) || (due(at) != null && due(at).from() == CLIENT);
            if (resting && at.early().isEmpty()) {
                out.addAll(answer(at, act));
                crossed |= due(reading) != null || isWaiting(at);
            } else {
                out.add(queue(settled.size() == 1 ? reading : at, act));
            }
        }
        if (crossed) {
            out.add(queue(reading, act).costing(1));
        }
    }

    private static Reading queue(Reading reading, Act act) {
        return reading.early().size() == MAX_EARLY
                ? reading
                : reading.keeping(
                        Stream.concat(reading.early().stream(), Stream.of(act)).toList(), reading.held());
    }

    /** The mistake that an act is where a reading rests, or null. */
    Cue mistake(Reading rest, Act act) {
        if (act.deed() == null) {
            return act.mistake(description.notation, rest.view());
        }
        boolean deciding = act.deed() == Deed.ACCEPT_DRAW || act.deed() == Deed.DECLINE_DRAW;
        if (rest.cue() == (deciding ? Cue.DECIDING : Cue.YOURS)) {
            return act.mistake(description.notation, rest.view());
        }
        return rest.cue().isBeforePlay() ? Cue.REFUSED_NO_OPPONENT : Cue.REFUSED_OUT_OF_TURN;
    }

    private List<Reading> answer(Reading rest, Act act) {
        if (rest.cue() == Cue.OVER || rest.cue() == Cue.CLOSING) {
            return List.of(rest);
        }
        Cue mistake = mistake(rest, act);
        if (mistake == null) {
            return obey(rest, act);
        }
        List<Reading> readings = new ArrayList<>(
                act.deed() == Deed.RESIGN && mistake == Cue.REFUSED_OUT_OF_TURN ? obey(rest, act) : List.of());
        for (Policies.Answer answer : policies.answers(mistake)) {
            readings.add(
                    switch (answer) {
                        case REFUSED -> rest.refusing(mistake, rest);
                        case IGNORED -> rest;
                        // What is held on turn would be tried again for ever.
                        case HELD ->
                            rest.cue() == Cue.YOURS
                                    ? rest
                                    : rest.keeping(
                                            Stream.concat(Stream.of(act), rest.early().stream())
                                                    .toList(),
                                            true);
                        case LOSES -> rest.refusing(mistake, rest.ending(Cue.RESIGNED_OWN, Result.LOSS));
                        case CLOSES -> rest.to(Cue.CLOSING);
                        case REFUSED_AND_CLOSES -> rest.refusing(mistake, rest.to(Cue.CLOSING));
                    });
        }
        return readings;
    }

    private List<Reading> obey(Reading rest, Act act) {
        return switch (act.deed()) {
            case MOVE -> moved(rest, act.cell(description.notation, rest.view()));
            case RESIGN -> List.of(rest.ending(Cue.RESIGNED_OWN, Result.LOSS));
            case OFFER_DRAW -> List.of(rest.to(Cue.ASKED));
            case ACCEPT_DRAW -> List.of(rest.ending(Cue.AGREED, Result.DRAW));
            case DECLINE_DRAW -> List.of(rest.to(Cue.THEIRS));
            case LEAVE -> List.of(rest);
        };
    }
}
