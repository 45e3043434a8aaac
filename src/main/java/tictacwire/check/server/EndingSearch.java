package tictacwire.check.server;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import tictacwire.check.Verdict;
import tictacwire.check.server.run.PlayedGame;
import tictacwire.check.server.run.ServerUnderTest;
import tictacwire.check.server.run.TestGame;
import tictacwire.check.server.run.Waits;
import tictacwire.check.server.steering.EndingKind;
import tictacwire.check.server.steering.SteeringBot;
import tictacwire.game.Board;
import tictacwire.game.Bot;
import tictacwire.game.Seat;

/** Plays plain games until each wanted ending has been seen, or the server's play makes the rest too unlikely. */
final class EndingSearch {
    /** Under this chance for a game, an ending counts as out of reach. */
    private static final double OUT_OF_REACH = 0.003;

    /** Under this, it is only tried while games are quick. */
    private static final double UNLIKELY = 0.04;

    private static final int UNLIKELY_MILLIS = 4000;
    private static final int MOST_MILLIS = 40_000;
    private static final int MOST_MILLIS_WITH_RESTARTS = 8000;

    /** Enough for the rarest line of a random server to be missed once in a thousand runs; fewer than a byte can number. */
    private static final int GAMES_FOR_EACH_SEAT = 160;

    /** After so many games in one seat, we stop expecting the other. */
    static final int SEAT_DRAWS = 24;

    final List<PlayedGame> games = new ArrayList<>();
    final Set<EndingKind> seen = new HashSet<>();
    /** The endings that were seen while they were wanted. */
    final Set<EndingKind> found = new HashSet<>();
    /** The program's output, if it has ended between two games; or null. */
    Verdict.Output exitOutput;
    /** The first game that the server ignored although it had played before, or null. */
    PlayedGame outage;
    /** How many games it had played by then. */
    int beforeOutage;
    /** Whether the server played again after the outage, by itself. */
    boolean recovered;
    /** Whether it has stopped serving for good. */
    boolean lost;

    private final ServerUnderTest server;
    /** Whether an answer has come too late for its game, so that later games wait longer. */
    private boolean waitsLonger;

    EndingSearch(ServerUnderTest server) {
        this.server = server;
    }

    /** Whether a game has gone wrong before its board was decided. */
    boolean isBlocked() {
        return lost || games.stream().anyMatch(game -> game.ending() == null);
    }

    void add(PlayedGame game) {
        games.add(game);
        server.profile.learnFrom(game);
        server.profile.learnOneGameOnly(server.hints.servesOnce());
        EndingKind ending = game.ending();
        if (ending != null) {
            seen.add(ending);
            if (ending.isNinth()) {
                seen.add(EndingKind.ninth(ending.seat()));
            }
        }
    }

    /** @param wanted tells the endings that are still to be seen */
    void seek(Predicate<EndingKind> wanted) {
        seekBoards((seat, last) -> wanted.test(EndingKind.of(seat, last)), game -> {}, game -> {});
    }

    /**
     * @param started gets each game when it has begun
     * @param reached gets each game that has ended as wanted
     */
    void seekBoards(BiPredicate<Seat, Board> wanted, Consumer<TestGame> started, Consumer<TestGame> reached) {
        long start = server.scheduler.millis();
        for (int i = 0; i < GAMES_FOR_EACH_SEAT * server.seats().size() && !isBlocked(); i++) {
            SteeringBot plan = server.plan(wanted);
            Set<Seat> given = server.profile.seats();
            long millis = server.scheduler.millis() - start;
            boolean inReach = server.seats().stream()
                    .filter(seat -> games.size() < SEAT_DRAWS || given.size() != 1 || given.contains(seat))
                    .anyMatch(seat -> plan.chance(seat) >= (millis < UNLIKELY_MILLIS ? OUT_OF_REACH : UNLIKELY));
            if (!inReach || millis > (server.profile.oneGameOnly() ? MOST_MILLIS_WITH_RESTARTS : MOST_MILLIS)) {
                break;
            }
            PlayedGame played = attempt(plan, started, game -> {
                if (wanted.test(game.ourSeat(), game.board())) {
                    reached.accept(game);
                } else {
                    game.testers.forEach(tester -> tester.client.setManual(false));
                }
            });
            if (played != null) {
                if (played.ending() != null && wanted.test(played.seat(), played.last())) {
                    found.add(played.ending());
                }
                add(played);
            }
        }
        server.replan();
    }

    void play(Bot bot) {
        PlayedGame played = attempt(bot, game -> {}, game -> {});
        if (played != null) {
            add(played);
        }
    }

    /** Null for a game that shows nothing. */
    private PlayedGame attempt(Bot bot, Consumer<TestGame> started, Consumer<TestGame> over) {
        Supplier<PlayedGame> play = () -> PlayedGame.by(server, bot, this::prepare, started, over);
        noteExit(0);
        PlayedGame game = play.get();
        if (game.wasIgnored()) {
            noteExit(ServerUnderTest.EXIT_MILLIS);
            if (outage == null && !server.profile.oneGameOnly()) {
                outage = game;
                beforeOutage = games.size();
            }
            // A slot may come back a moment after its game, so a server that still runs gets a second chance.
            game = exitOutput == null ? play.get() : game;
            recovered = !game.wasIgnored();
        }
        if (game.wasIgnored()) {
            server.profile.learnOneGameOnly(games.size() == 1);
            game = server.target.restart() ? play.get() : game;
        }
        lost = game.wasIgnored();
        waitsLonger |= game.isDoubted();
        return lost || game.isDoubted() ? null : game;
    }

    /** A program that ends in a game is judged with that game. */
    private void noteExit(long millis) {
        boolean explained = server.profile.oneGameOnly()
                || exitOutput != null
                || games.isEmpty()
                || !games.get(games.size() - 1).wentWell();
        if (!explained && (exitOutput = server.target.exited(millis)) != null) {
            beforeOutage = games.size();
            server.profile.learnOneGameOnly(games.size() == 1);
            server.profile.learnUsualExit(exitOutput.exitStatus());
        }
    }

    private void prepare(TestGame game) {
        Waits waits = game.run.waits;
        if (waitsLonger && !waits.serverAnswersOurClose()) {
            waits.bePatient();
        }
        if (server.profile.getsAnEndingWrong()) {
            waits.shorten();
        }
    }
}
