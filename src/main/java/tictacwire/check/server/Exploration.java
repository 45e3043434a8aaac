package tictacwire.check.server;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tictacwire.check.Verdict;
import tictacwire.game.Board;
import tictacwire.game.Bot;
import tictacwire.game.Seat;
import tictacwire.referee.Severity;

/** Plays plain games until each wanted ending has been seen, or the server's play makes the rest too unlikely. */
final class Exploration {
    /** Under this chance for a game, an ending counts as out of reach. */
    private static final double HOPELESS = 0.003;

    /** Under this, it is only tried while games are quick. */
    private static final double UNLIKELY = 0.04;

    private static final int UNLIKELY_MILLIS = 4000;
    private static final int MOST_MILLIS = 40_000;
    private static final int MOST_MILLIS_WITH_RESTARTS = 8000;

    /** Enough for the rarest line of a random server to be missed once in a thousand runs; fewer than a byte can number. */
    private static final int GAMES_FOR_EACH_SEAT = 160;

    /** A seat that so many games have not given is not given. */
    static final int LOTS = 24;

    final List<Played> games = new ArrayList<>();
    /** The first game that the server ignored although it had played before, or null. */
    Played outage;
    /** How many games it had played by then. */
    int beforeOutage;

    Verdict.Output lastWords;
    /** Whether the server played again after the outage, by itself. */
    boolean recovered;
    /** Whether it has stopped serving for good. */
    boolean lost;

    private final Bench bench;
    private final Set<Goal> seen = new HashSet<>();
    private final Set<Goal> found = new HashSet<>();
    /** Whether an answer has come too late for its game, so that later games wait longer. */
    private boolean wary;

    Exploration(Bench bench) {
        this.bench = bench;
    }

    /** Whether a game has gone wrong before its board was decided. */
    boolean isBlocked() {
        return lost || games.stream().anyMatch(game -> game.ending() == null);
    }

    Set<Goal> seen() {
        return seen;
    }

    /** The endings that were seen while they were wanted. */
    Set<Goal> found() {
        return found;
    }

    boolean hasSeen(Goal goal) {
        return seen.contains(goal);
    }

    void add(Played game) {
        games.add(game);
        if (game.seat() != null && bench.protocol.players() == 1) {
            bench.habits.seats.add(game.seat());
        }
        Stream.of(game.atGreeting(), game.inPlay(), game.atEnding().filter(one -> one.severity() == Severity.WARNING))
                .flatMap(Function.identity())
                .forEach(one -> bench.habits.borne.add(one.rule()));
        Goal goal = game.ending();
        if (goal == null) {
            return;
        }
        seen.add(goal);
        if (goal.isNinth()) {
            seen.add(Goal.ninth(goal.seat()));
        }
        game.atEnding()
                .filter(one -> one.severity() == Severity.ERROR)
                .forEach(one -> bench.habits.endingFaults.add(one.rule()));
        if (!game.wentWell()) {
            bench.brokenGoals.add(goal);
            return;
        }
        bench.soundGoals.add(goal);
        if (!goal.isNinth()) {
            bench.habits.soundResults.add(goal.result());
        }
    }

    /** @param wanted tells the endings that are still to be seen */
    void seek(Predicate<Goal> wanted) {
        seekBoards((seat, last) -> wanted.test(Goal.of(seat, last)), game -> {}, game -> {});
    }

    /**
     * @param started gets each game when it has begun
     * @param reached gets each game that has ended as wanted
     */
    void seekBoards(BiPredicate<Seat, Board> wanted, Consumer<Game> started, Consumer<Game> reached) {
        long start = bench.scheduler.millis();
        for (int i = 0; i < GAMES_FOR_EACH_SEAT * bench.seats().size() && !isBlocked(); i++) {
            Plan plan = bench.plan(wanted);
            double chance = bench.seats().stream()
                    .filter(seat ->
                            games.size() < LOTS || bench.habits.seats.size() != 1 || bench.habits.seats.contains(seat))
                    .mapToDouble(plan::chance)
                    .max()
                    .orElse(0);
            long millis = bench.scheduler.millis() - start;
            if (chance < (millis < UNLIKELY_MILLIS ? HOPELESS : UNLIKELY)
                    || millis > (bench.habits.oneShot ? MOST_MILLIS_WITH_RESTARTS : MOST_MILLIS)) {
                break;
            }
            Played played = attempt(plan, started, game -> {
                if (wanted.test(game.ourSeat(), game.board())) {
                    reached.accept(game);
                } else {
                    game.probes.forEach(probe -> probe.client.setManual(false));
                }
            });
            if (played != null) {
                if (played.ending() != null && wanted.test(played.seat(), played.last())) {
                    found.add(played.ending());
                }
                add(played);
            }
        }
        bench.rethink();
    }

    void play(Bot bot) {
        Played played = attempt(bot, game -> {}, game -> {});
        if (played != null) {
            add(played);
        }
    }

    /** Null for a game that shows nothing. */
    private Played attempt(Bot bot, Consumer<Game> started, Consumer<Game> over) {
        Supplier<Played> play = () -> Played.by(bench, bot, this::prepare, started, over);
        noteExit(0);
        Played game = play.get();
        if (game.wasIgnored()) {
            noteExit(Bench.EXIT_MILLIS);
            if (outage == null && !bench.habits.oneShot) {
                outage = game;
                beforeOutage = games.size();
            }
            // A slot may come back a moment after its game, so a server that still runs gets a second chance.
            game = lastWords == null ? play.get() : game;
            recovered = !game.wasIgnored();
        }
        if (game.wasIgnored()) {
            bench.habits.oneShot |= games.size() == 1;
            game = bench.target.restart() ? play.get() : game;
        }
        lost = game.wasIgnored();
        wary |= game.isDoubted();
        return lost || game.isDoubted() ? null : game;
    }

    /** A program that ends in a game is that game's business. */
    private void noteExit(long millis) {
        boolean explained = bench.habits.oneShot
                || lastWords != null
                || games.isEmpty()
                || !games.get(games.size() - 1).wentWell();
        if (!explained && (lastWords = bench.target.exited(millis)) != null) {
            beforeOutage = games.size();
            bench.habits.oneShot = games.size() == 1;
            bench.habits.usualExit = lastWords.exitStatus();
        }
    }

    private void prepare(Sitting sitting) {
        if (wary && !bench.habits.answersLeaving) {
            sitting.silence.bePatient();
        }
        if (!bench.brokenGoals.isEmpty()) {
            sitting.hurry();
        }
    }
}
