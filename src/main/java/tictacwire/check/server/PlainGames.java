package tictacwire.check.server;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tictacwire.check.Findings;
import tictacwire.check.Observation;
import tictacwire.check.Stop;
import tictacwire.check.Verdict;
import tictacwire.game.Board;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.machine.Client;
import tictacwire.machine.Protocol;
import tictacwire.referee.Problem;
import tictacwire.referee.Severity;
import tictacwire.wire.Text;

/** The scenarios that need nothing but plain games. All are played first, so that chance moves no fault between them. */
final class PlainGames {
    static final String CONNECTS = "accepts a connection";
    private static final String GREETS = "greets the client and starts a game";
    private static final String PLAYS = "plays a whole game";
    private static final String NINTH = "counts a line on the ninth move as a win";
    private static final String GOES_ON = "serves one game after another";
    private static final String LOTS = "draws lots for the marks";

    /** Lots that are seeded with the clock change once a second. */
    private static final int LOTS_APART_MILLIS = 600;

    private static final int FAIR_LOTS = 40;

    /** Why no further scenario can run, or null. */
    String blocked;
    /** Whether that is the server's fault. */
    boolean blamed = true;

    private final Bench bench;
    private final Protocol protocol;
    private final Findings findings;
    private final Exploration exploration;
    private final boolean alone;

    PlainGames(Bench bench, Findings findings) {
        this.bench = bench;
        this.findings = findings;
        protocol = bench.protocol;
        exploration = new Exploration(bench);
        alone = protocol.players() == 1;
    }

    void run(Map<String, String> options) {
        DialectSearch search = new DialectSearch(bench, options);
        Played first = search.run();
        if (first.sitting().probes().isEmpty()) {
            findings.add(
                    Verdict.fail(CONNECTS, first.sitting().stop.getMessage()).with(bench.target.output()));
            blocked = "The server cannot be reached.";
        } else {
            findings.note("Reached " + bench.target.reached() + ".");
            search.notes(first).forEach(findings::note);
            findings.add(Verdict.pass(CONNECTS, ""));
            exploration.add(first);
            explore();
            exploration.games.stream()
                    .flatMap(game -> game.sitting().observations.stream())
                    .filter(seen -> seen.severity() == Severity.NOTE)
                    .forEach(seen ->
                            findings.note("Legal variation: " + seen.problem().text()));
        }
        basic(GREETS, Played::atGreeting, game -> !game.wasGreeted(), "No game starts.");
        basic(PLAYS, Played::inPlay, game -> game.ending() == null, "A game breaks down before its end.");
        for (Result result : Result.values()) {
            ending(result);
        }
        if (protocol.checkHints().announcesEndings()) {
            lines(Result.WIN, exploration, exploration.seen());
            if (protocol.checkHints().namesResults()) {
                lines(Result.LOSS, exploration, exploration.seen());
            }
            ninth();
        }
        if (protocol.checkHints().lots() != null) {
            findings.add(blocked != null ? Verdict.notReached(LOTS, blocked, blamed) : lots());
        }
        if (!protocol.checkHints().servesOnce()) {
            findings.add(blocked != null ? Verdict.notReached(GOES_ON, blocked, blamed) : goesOn());
        }
        if (blocked == null && exploration.lost) {
            blocked = bench.habits.oneShot
                    ? "The server serves one game only. With --run it is started again for each."
                    : "The server has stopped serving.";
            blamed = !bench.habits.oneShot || protocol.checkHints().concurrency() != null;
        }
    }

    private void explore() {
        bench.habits.oneShot = protocol.checkHints().servesOnce();
        Predicate<Goal> line =
                goal -> (protocol.checkHints().announcesEndings() || !bench.habits.soundResults.contains(goal.result()))
                        && !goal.full()
                        && !goal.line().isEmpty()
                        && (goal.result() == Result.WIN || protocol.checkHints().namesResults());
        Predicate<Goal> anyLoss = goal ->
                goal.result() == Result.LOSS && !goal.full() && !bench.habits.soundResults.contains(Result.LOSS);
        exploration.seek(
                goal -> !exploration.hasSeen(goal) && (line.or(anyLoss).test(goal) || goal.result() == Result.DRAW));
        exploration.seek(goal -> protocol.checkHints().announcesEndings()
                && showsNinth(goal)
                && ninthGames().noneMatch(game -> game.seat() == goal.seat()));
        for (int i = 0;
                protocol.checkHints().lots() != null
                        && bench.habits.seats.size() == 1
                        && i < Exploration.LOTS
                        && !exploration.isBlocked();
                i++) {
            bench.scheduler.sleep(LOTS_APART_MILLIS);
            exploration.play(bench.safely());
            if (bench.habits.seats.size() == 2) {
                explore();
            }
        }
    }

    /** A line that the server misses anyway says nothing about the ninth move. */
    private boolean showsNinth(Goal goal) {
        return goal != null
                && goal.isNinth()
                && !goal.line().isEmpty()
                && !bench.brokenGoals.contains(goal.early())
                && (goal.result() == Result.WIN || protocol.checkHints().namesResults());
    }

    private Stream<Played> ninthGames() {
        return exploration.games.stream().filter(game -> showsNinth(game.ending()));
    }

    private void basic(
            String scenario,
            Function<Played, Stream<Observation>> part,
            Predicate<Played> brokeDown,
            String otherwise) {
        if (blocked != null) {
            findings.add(Verdict.notReached(scenario, blocked, blamed));
            return;
        }
        Verdict verdict = judge(scenario, exploration.games, part, "");
        Played broken = exploration.games.stream().filter(brokeDown).findFirst().orElse(null);
        if (broken != null) {
            blocked = otherwise;
            // A server on which nothing can be played must not pass, even if it broke no rule that we can name.
            if (verdict.status() != Verdict.Status.FAIL) {
                Observation fatal = broken.sitting().fatal();
                verdict = fatal == null
                        ? Verdict.fail(scenario, broken.sitting().stop.getMessage())
                        : findings.judge(scenario, fatal, false);
                verdict = verdict.with(Verdict.Status.FAIL, verdict.reason()).with(broken.sitting().crash);
            }
        }
        findings.add(verdict);
    }

    private void ending(Result result) {
        String scenario = (protocol.checkHints().announcesEndings() ? "ends a game " : "relays each move of a game ")
                + (result == Result.DRAW ? "in a draw" : "that the " + winner(result) + " wins");
        List<Played> games = endingIn(exploration, goal -> goal.result() == result && !goal.isNinth());
        findings.add(covered(scenario, games, List.of(), exploration));
    }

    private void lines(Result result, Exploration source, Set<Goal> proven) {
        List<String> missing = new ArrayList<>();
        for (Seat seat : bench.seats()) {
            List<Goal> unseen = Goal.lines(seat, result).stream()
                    .filter(goal -> !proven.contains(goal))
                    .toList();
            if (!unseen.isEmpty()) {
                missing.add(String.join(", ", unseen.stream().map(Goal::line).toList()) + " for "
                        + mark(unseen.get(0).winner()));
            }
        }
        List<Played> games = endingIn(source, goal -> goal.result() == result && !goal.full() && proven.contains(goal));
        findings.add(covered("sees each line that the " + winner(result) + " completes", games, missing, source));
    }

    /** For a server that names no result: only its taking no further move shows that it saw its own line. */
    void ownLines(String obstacle, boolean serversFault) {
        if (protocol.checkHints().namesResults()) {
            return;
        }
        blocked = obstacle;
        blamed = serversFault;
        Exploration further = new Exploration(bench);
        Set<Goal> proven = further.found();
        BiPredicate<Seat, Board> wanted = (seat, last) -> {
            Goal goal = Goal.of(seat, last);
            return goal.result() == Result.LOSS
                    && !goal.line().isEmpty()
                    && !proven.contains(goal)
                    && Client.idleCell(last, seat) > 0;
        };
        if (blocked == null) {
            further.seekBoards(wanted, game -> game.probes.get(0).client.setManual(true), PlainGames::moveOn);
        }
        lines(Result.LOSS, further, proven);
    }

    /** Silence, a close and a complaint all show that the game is over for the server. */
    private static void moveOn(Game game) {
        Probe probe = game.probes.get(0);
        Sitting sitting = game.sitting;
        try {
            byte[] move = probe.client.moveAfterTheEnd();
            // A server that has named the result after all needs no asking.
            if (move != null) {
                probe.send(move);
                probe.awaitAnything();
            }
        } catch (Stop e) {
            if (sitting.fatal() != null && !sitting.fatal().problem().cause().isEmpty()) {
                throw e;
            }
            sitting.forgive(game);
        }
        sitting.observations.removeIf(Observation::atEnding);
        probe.client.setManual(false);
    }

    private void ninth() {
        List<String> missing = bench.seats().stream()
                .filter(seat -> (seat == Seat.FIRST || protocol.checkHints().namesResults())
                        && ninthGames().noneMatch(game -> game.seat() == seat))
                .map(seat -> "such a win by the " + winner(Goal.ninth(seat).result()))
                .toList();
        if (protocol.checkHints().namesResults() || bench.seats().contains(Seat.FIRST)) {
            findings.add(covered(NINTH, ninthGames().toList(), missing, exploration));
        }
    }

    private static List<Played> endingIn(Exploration source, Predicate<Goal> wanted) {
        return source.games.stream()
                .filter(game -> game.ending() != null && wanted.test(game.ending()))
                .toList();
    }

    private Verdict covered(String scenario, List<Played> games, List<String> missing, Exploration source) {
        if (blocked != null) {
            return Verdict.notReached(scenario, blocked, blamed);
        }
        if (games.isEmpty() && source.lost) {
            return Verdict.notReached(
                    scenario, "The server stopped serving before this was seen.", !bench.habits.oneShot);
        }
        if (games.isEmpty()) {
            boolean hidden = scenario.equals(NINTH) && !bench.brokenGoals.isEmpty();
            return Verdict.notReached(
                    scenario,
                    hidden
                            ? "The server gets other wins wrong, which hides this."
                            : "The server's play does not allow this ending.",
                    hidden);
        }
        return judge(
                scenario,
                games,
                Played::atEnding,
                missing.isEmpty()
                        ? ""
                        : "Not covered, since the server's play did not lead there: " + String.join("; ", missing)
                                + ".");
    }

    /** Of equal faults the one on the first line is shown, whichever game came first. */
    private Verdict judge(
            String scenario, List<Played> games, Function<Played, Stream<Observation>> part, String note) {
        List<Played> ordered = games.stream()
                .sorted(Comparator.comparing(game -> String.valueOf(game.ending())))
                .toList();
        Observation worst =
                Observation.worst(ordered.stream().flatMap(part).filter(seen -> !isSaidEarlier(scenario, seen)));
        if (worst == null) {
            return Verdict.pass(scenario, note);
        }
        Played game = ordered.stream()
                .filter(one -> one.sitting().observations.contains(worst))
                .findFirst()
                .orElseThrow();
        return findings.judge(scenario, worst, false).with(worst.fatal() ? game.sitting().crash : null);
    }

    /** A warning that every message earns, such as for a trailing space, is told once. */
    private boolean isSaidEarlier(String scenario, Observation seen) {
        if (seen.fatal() || seen.severity() != Severity.WARNING || scenario.equals(GREETS)) {
            return false;
        }
        return exploration.games.stream()
                .flatMap(game ->
                        scenario.equals(PLAYS) ? game.atGreeting() : Stream.concat(game.atGreeting(), game.inPlay()))
                .anyMatch(earlier -> earlier.rule().equals(seen.rule()));
    }

    private Verdict lots() {
        List<Seat> seats = exploration.games.stream().map(Played::seat).toList();
        if (bench.habits.seats.size() == 1) {
            if (seats.size() < Exploration.LOTS) {
                return Verdict.notReached(LOTS, "Too few games were played to tell.", false);
            }
            Probe probe = exploration.games.get(0).sitting().probes().get(0);
            Problem problem = Problem.of(
                    protocol.checkHints().lots(),
                    "The client was " + mark(seats.get(0)) + " in every game, of more than " + Exploration.LOTS
                            + " over several seconds.",
                    "each mark some of the time");
            return findings.judge(LOTS, probe.observation(problem, null, "always " + mark(seats.get(0)), false), false);
        }
        boolean inTurn = seats.size() >= Exploration.LOTS
                && IntStream.range(1, Math.min(seats.size(), FAIR_LOTS))
                        .noneMatch(i -> seats.get(i) == seats.get(i - 1));
        return inTurn
                ? Verdict.of(
                        LOTS,
                        Verdict.Status.WARNING,
                        "The client's mark alternates from game to game, which is not random.")
                : Verdict.pass(LOTS, "");
    }

    private Verdict goesOn() {
        Played outage = exploration.outage;
        if (outage == null && exploration.lastWords == null) {
            return Verdict.pass(GOES_ON, "");
        }
        boolean gone =
                exploration.lastWords != null || outage.sitting().probes().isEmpty();
        String after = " after " + Text.count(exploration.beforeOutage, "game") + ".";
        Observation fatal = gone ? null : outage.sitting().fatal();
        Verdict verdict = (fatal == null
                        ? Verdict.fail(GOES_ON, "")
                        : findings.judge(GOES_ON, fatal.because(leak()), false))
                .with(exploration.lastWords);
        if (exploration.recovered) {
            return verdict.with(Verdict.Status.WARNING, "A game did not start" + after + " The next one did.");
        }
        boolean allowed = bench.habits.oneShot && protocol.checkHints().concurrency() == null;
        return verdict.with(
                allowed ? Verdict.Status.WARNING : Verdict.Status.FAIL,
                (gone ? "The server exits" : "The server starts no further game")
                        + after
                        + (allowed ? " The specification does not ask for more." : ""));
    }

    private String leak() {
        boolean allFinished =
                exploration.games.stream().limit(exploration.beforeOutage).allMatch(Played::wentWell);
        return allFinished && !exploration.recovered && exploration.beforeOutage > 1
                ? "Every earlier game was finished and closed, so a finished game never frees its slot."
                : "";
    }

    private String winner(Result result) {
        if (alone) {
            return result == Result.WIN ? "client" : "server";
        }
        return result == Result.WIN ? "first player" : "second player";
    }

    private char mark(Seat seat) {
        return protocol.referee().scene().mark(seat);
    }
}
