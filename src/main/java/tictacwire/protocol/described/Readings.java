package tictacwire.protocol.described;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import tictacwire.game.Board;
import tictacwire.wire.Side;

/** All the readings that the bytes so far allow. The game is shown as the likeliest of them agree on it. */
final class Readings {
    private static final int REWORDED = 2;
    private static final int IGNORED = 3;
    private static final int NAMESAKE = 6;
    /** Readings that are so much less likely than the best are given up. */
    private static final int MOST_COST = 12;

    private static final int MOST = 48;

    final Course course;
    /** Where the likeliest readings stand, if the server sends only what it must. */
    final List<Reading> front = new ArrayList<>();

    private final Notation notation;
    private List<Reading> all;

    /** Whether a message may be skipped, or has a form that says something of the game and so is no free text. */
    enum Weight {
        PLAIN,
        IGNORABLE,
        TELLING
    }

    /** A message's place in a reading. */
    record Fit(Reading before, Parsed parsed, boolean transposed, int cost) {}

    Readings(Description description) {
        notation = description.notation;
        course = new Course(description);
        keep(course.start());
    }

    Reading best() {
        return front.get(0);
    }

    /** The readings that stand at a message of this side, the likeliest first. */
    List<Reading> expecting(Side from) {
        List<Reading> open = new ArrayList<>();
        all.forEach(reading -> course.spread(reading, open));
        open.removeIf(reading -> course.due(reading).from() != from);
        open.sort(Comparator.comparingInt(Reading::cost));
        return open;
    }

    /**
     * Moves on by a message, unless no reading has a place for it.
     *
     * @return its likeliest place, or null where it has none or is ignored
     */
    Fit take(Side from, String text, View.Counts counts, Weight weight) {
        List<Reading> next = new ArrayList<>();
        Fit best = null;
        Step lastStep = null;
        Parsed parsed = null;
        for (Reading reading : expecting(from)) {
            Step step = course.due(reading);
            if (!step.equals(lastStep)) {
                parsed = Parsed.of(step.shapes(), text);
                lastStep = step;
            }
            boolean swallowed = parsed != null && weight == Weight.TELLING && step.optional() && parsed.isReworded();
            Fit fit = parsed == null || swallowed ? null : fit(reading, parsed, counts);
            if (fit != null) {
                next.add(reading.at(reading.index() + 1, parsed.teach(reading.view()))
                        .costing(fit.cost() - reading.cost()));
                best = best == null || fit.cost() < best.cost() ? fit : best;
            }
        }
        if (weight == Weight.IGNORABLE) {
            all.forEach(reading -> next.add(reading.costing(IGNORED)));
            best = best != null && best.cost() > IGNORED ? null : best;
        }
        if (!next.isEmpty()) {
            keep(next);
        }
        return best;
    }

    private Fit fit(Reading reading, Parsed parsed, View.Counts counts) {
        View view = parsed.teach(reading.view());
        boolean wrong = parsed.firstWrong(notation, view, counts) >= 0;
        if (wrong
                && !(notation.mayTranspose
                        && parsed.firstWrong(notation, view.showing(transposed(view.board()), view.cell()), counts)
                                < 0)) {
            return null;
        }
        String name = view.known().get(Slot.Kind.OTHER_NAME);
        boolean namesake = name != null
                && !reading.view().known().containsKey(Slot.Kind.OTHER_NAME)
                && name.equals(view.known().get(Slot.Kind.YOUR_NAME));
        return new Fit(
                reading,
                parsed,
                wrong,
                reading.cost() + (parsed.isReworded() ? REWORDED : 0) + (namesake ? NAMESAKE : 0) + (wrong ? 1 : 0));
    }

    private static Board transposed(Board board) {
        Board turned = board;
        for (int cell = 1; cell <= board.size(); cell++) {
            turned = turned.with(cell, board.at(board.cell(board.col(cell), board.row(cell))));
        }
        return turned;
    }

    void act(Act act) {
        List<Reading> next = new ArrayList<>();
        all.forEach(reading -> course.act(reading, act, next));
        keep(next);
    }

    /** Keeps the readings that stand where the test says, if there are any, and says whether there were. */
    boolean narrow(Predicate<Reading> test) {
        List<Reading> fitting = new ArrayList<>();
        for (Reading reading : all) {
            List<Reading> settled = new ArrayList<>();
            course.settle(reading, settled);
            if (settled.stream().anyMatch(test)) {
                fitting.addAll(
                        settled.size() == 1
                                ? List.of(reading)
                                : settled.stream().filter(test).toList());
            }
        }
        if (!fitting.isEmpty()) {
            keep(fitting);
        }
        return !fitting.isEmpty();
    }

    void opponentArrived() {
        course.paired = true;
        keep(all);
    }

    int size() {
        return all.size();
    }

    private void keep(List<Reading> readings) {
        List<Reading> sorted = new ArrayList<>(readings);
        sorted.sort(Comparator.comparingInt(Reading::cost));
        int least = sorted.get(0).cost();
        all = new ArrayList<>();
        front.clear();
        for (Reading reading : sorted) {
            int cost = reading.cost() - least;
            if (cost <= MOST_COST
                    && all.size() < MOST
                    && all.stream()
                            .noneMatch(kept ->
                                    kept.costing(reading.cost() - kept.cost()).equals(reading))) {
                all.add(reading.costing(-least));
                if (cost == 0) {
                    course.settle(all.get(all.size() - 1), front);
                }
            }
        }
    }
}
