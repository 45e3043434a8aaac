package tictacwire.check.server;

import static tictacwire.check.server.EndingSearch.SEAT_DRAWS;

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
import tictacwire.check.server.run.PlayedGame;
import tictacwire.check.server.run.ServerRun;
import tictacwire.check.server.run.ServerUnderTest;
import tictacwire.check.server.run.TestClient;
import tictacwire.check.server.run.TestGame;
import tictacwire.check.server.steering.EndingKind;
import tictacwire.game.Board;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.machine.CheckHints;
import tictacwire.machine.Client;
import tictacwire.machine.Protocol;
import tictacwire.referee.Problem;
import tictacwire.referee.Severity;
import tictacwire.wire.Text;

/** The scenarios that need nothing but plain games. All are played first, so that luck moves no fault from one to another. */
final class PlainGameScenarios {
    static final String CONNECTS = "accepts a connection";
    private static final String GREETS = "greets the client and starts a game";
    private static final String PLAYS = "plays a whole game";
    private static final String NINTH = "counts a line on the ninth move as a win";
    private static final String GOES_ON = "serves one game after another";
    private static final String ONE_GAME = "The server serves one game only. With --run it is started again for each.";
    private static final String RANDOM_SEATS = "draws lots for the marks";

    /** A random choice that is seeded with the clock changes once a second. */
    private static final int SEAT_DRAWS_APART_MILLIS = 600;

    private static final int SEAT_DRAWS_COMPARED = 40;

    private final ServerUnderTest server;
    private final Protocol protocol;
    private final CheckHints hints;
    private final Findings findings;
    private final EndingSearch search;

    PlainGameScenarios(ServerUnderTest server, Findings findings) {
        this.server = server;
        this.findings = findings;
        protocol = server.protocol;
        hints = server.hints;
        search = new EndingSearch(server);
    }

    void run(Map<String, String> options) {
        DialectSearch dialects = new DialectSearch(server, options);
        PlayedGame first = dialects.run();
        if (first.run().testers().isEmpty()) {
            findings.add(Verdict.fail(CONNECTS, first.run().stop().getMessage()).with(server.target.output()));
            findings.block("The server cannot be reached.", true);
        } else {
            findings.note("Reached " + server.target.reached() + ".");
            dialects.notes(first).forEach(findings::note);
            findings.add(Verdict.pass(CONNECTS, ""));
            search.add(first);
            explore();
            search.games.stream()
                    .flatMap(game -> game.run().observations.stream())
                    .filter(seen -> seen.severity() == Severity.NOTE)
                    .map(Observation::problem)
                    .forEach(problem -> findings.note("Legal variation: " + problem.text()));
        }
        addBasic(GREETS, PlayedGame::atGreeting, game -> !game.wasGreeted(), "No game starts.");
        addBasic(PLAYS, PlayedGame::inPlay, game -> game.ending() == null, "A game breaks down before its end.");
        for (Result result : Result.values()) {
            ending(result);
        }
        if (hints.announcesEndings()) {
            lines(Result.WIN, search, search.seen);
            if (hints.namesResults()) {
                lines(Result.LOSS, search, search.seen);
            }
            ninth();
        }
        if (hints.randomSeats() != null) {
            findings.add(RANDOM_SEATS, unused -> randomSeats());
        }
        if (!hints.servesOnce()) {
            findings.add(GOES_ON, unused -> goesOn());
        }
        if (search.lost) {
            boolean once = server.profile.oneGameOnly();
            findings.block(once ? ONE_GAME : "The server has stopped serving.", !once || hints.concurrency() != null);
        }
    }

    private void explore() {
        Predicate<EndingKind> line = ending -> (hints.announcesEndings() || !server.profile.getsRight(ending.result()))
                && !ending.full()
                && !ending.line().isEmpty()
                && (ending.result() == Result.WIN || hints.namesResults());
        Predicate<EndingKind> anyLoss =
                ending -> ending.result() == Result.LOSS && !ending.full() && !server.profile.getsRight(Result.LOSS);
        search.seek(ending ->
                !search.seen.contains(ending) && (line.or(anyLoss).test(ending) || ending.result() == Result.DRAW));
        search.seek(ending -> hints.announcesEndings()
                && showsNinth(ending)
                && ninthGames().noneMatch(game -> game.seat() == ending.seat()));
        Set<Seat> seats = server.profile.seats();
        boolean drawsSeats = hints.randomSeats() != null;
        for (int i = 0; drawsSeats && seats.size() == 1 && i < SEAT_DRAWS && !search.isBlocked(); i++) {
            server.scheduler.sleep(SEAT_DRAWS_APART_MILLIS);
            search.play(server.safely());
            if (seats.size() == 2) {
                explore();
            }
        }
    }

    /** A line that the server misses anyway says nothing about the ninth move. */
    private boolean showsNinth(EndingKind ending) {
        return ending != null
                && ending.isNinth()
                && !ending.line().isEmpty()
                && !server.profile.getsWrong(ending.early())
                && (ending.result() == Result.WIN || hints.namesResults());
    }

    private Stream<PlayedGame> ninthGames() {
        return search.games.stream().filter(game -> showsNinth(game.ending()));
    }

    private void addBasic(
            String name, Function<PlayedGame, Stream<Observation>> part, Predicate<PlayedGame> broke, String reason) {
        findings.add(name, unused -> {
            Verdict verdict = judge(name, search.games, part, "");
            PlayedGame broken = search.games.stream().filter(broke).findFirst().orElse(null);
            if (broken == null) {
                return verdict;
            }
            findings.block(reason, true);
            ServerRun run = broken.run();
            // A server on which nothing can be played must not pass.
            return verdict.status() == Verdict.Status.FAIL
                    ? verdict
                    : run.failure(name, findings).with(run.crash());
        });
    }

    private void ending(Result result) {
        String scenario = (hints.announcesEndings() ? "ends a game " : "relays each move of a game ")
                + (result == Result.DRAW ? "in a draw" : "that the " + winner(result) + " wins");
        List<PlayedGame> games = endingIn(search, ending -> ending.result() == result && !ending.isNinth());
        addCovered(scenario, games, List.of(), search);
    }

    private void lines(Result result, EndingSearch source, Set<EndingKind> proven) {
        List<String> missing = new ArrayList<>();
        for (Seat seat : server.seats()) {
            List<EndingKind> unseen = new ArrayList<>(EndingKind.lines(seat, result));
            unseen.removeAll(proven);
            if (!unseen.isEmpty()) {
                List<String> lines = unseen.stream().map(EndingKind::line).toList();
                missing.add(
                        String.join(", ", lines) + " for " + mark(unseen.get(0).winner()));
            }
        }
        List<PlayedGame> games =
                endingIn(source, ending -> ending.result() == result && !ending.full() && proven.contains(ending));
        addCovered("sees each line that the " + winner(result) + " completes", games, missing, source);
    }

    /** For a server that names no result: only its taking no further move shows that it saw its own line. */
    void ownLines() {
        if (hints.namesResults()) {
            return;
        }
        EndingSearch further = new EndingSearch(server);
        Set<EndingKind> proven = further.found;
        BiPredicate<Seat, Board> wanted = (seat, last) -> {
            EndingKind ending = EndingKind.of(seat, last);
            return ending.result() == Result.LOSS
                    && !ending.line().isEmpty()
                    && !proven.contains(ending)
                    && Client.idleCell(last, seat) > 0;
        };
        if (!findings.isBlocked()) {
            further.seekBoards(wanted, game -> game.first().client.setManual(true), PlainGameScenarios::moveOn);
        }
        lines(Result.LOSS, further, proven);
    }

    /** Silence, a close and a complaint all show that the game is over for the server. */
    private static void moveOn(TestGame game) {
        TestClient tester = game.first();
        try {
            byte[] move = tester.client.moveAfterTheEnd();
            // A server that has named the result after all needs no asking.
            if (move != null) {
                tester.send(move);
                tester.awaitAnything();
            }
        } catch (Stop e) {
            Observation fatal = game.run.observations.fatal();
            if (fatal != null && !fatal.problem().cause().isEmpty()) {
                throw e;
            }
            game.ignoreFaults();
        }
        game.run.observations.forgetThoseAtEndings();
        tester.client.setManual(false);
    }

    private void ninth() {
        List<String> missing = server.seats().stream()
                .filter(seat -> (seat == Seat.FIRST || hints.namesResults())
                        && ninthGames().noneMatch(game -> game.seat() == seat))
                .map(EndingKind::ninth)
                .map(ending -> "such a win by the " + winner(ending.result()))
                .toList();
        if (hints.namesResults() || server.seats().contains(Seat.FIRST)) {
            addCovered(NINTH, ninthGames().toList(), missing, search);
        }
    }

    private static List<PlayedGame> endingIn(EndingSearch source, Predicate<EndingKind> wanted) {
        return source.games.stream()
                .filter(game -> game.ending() != null && wanted.test(game.ending()))
                .toList();
    }

    private void addCovered(String scenario, List<PlayedGame> games, List<String> missing, EndingSearch source) {
        findings.add(scenario, name -> covered(name, games, missing, source));
    }

    private Verdict covered(String scenario, List<PlayedGame> games, List<String> missing, EndingSearch source) {
        if (games.isEmpty() && source.lost) {
            return Verdict.notReached(
                    scenario, "The server stopped serving before this was seen.", !server.profile.oneGameOnly());
        }
        if (games.isEmpty()) {
            return scenario.equals(NINTH) && server.profile.getsAnEndingWrong()
                    ? Verdict.notReached(scenario, "The server gets other wins wrong, which hides this.", true)
                    : Verdict.notReached(scenario, "The server's play does not allow this ending.", false);
        }
        String note = "Not covered, since the server's play did not lead there: " + String.join("; ", missing) + ".";
        return judge(scenario, games, PlayedGame::atEnding, missing.isEmpty() ? "" : note);
    }

    /** Of equal faults the one on the first line is shown, whichever game came first. */
    private Verdict judge(
            String scenario, List<PlayedGame> games, Function<PlayedGame, Stream<Observation>> part, String note) {
        List<PlayedGame> ordered = games.stream()
                .sorted(Comparator.comparing(game -> String.valueOf(game.ending())))
                .toList();
        Observation worst =
                Observation.worst(ordered.stream().flatMap(part).filter(seen -> !isSaidEarlier(scenario, seen)));
        if (worst == null) {
            return Verdict.pass(scenario, note);
        }
        PlayedGame game = ordered.stream()
                .filter(one -> one.run().observations.stream().anyMatch(worst::equals))
                .findFirst()
                .orElseThrow();
        return findings.judge(scenario, worst, false)
                .with(worst.fatal() ? game.run().crash() : null);
    }

    /** A warning for every message, such as for a trailing space, is told once. */
    private boolean isSaidEarlier(String scenario, Observation seen) {
        if (seen.fatal() || seen.severity() != Severity.WARNING || scenario.equals(GREETS)) {
            return false;
        }
        return search.games.stream()
                .flatMap(game ->
                        scenario.equals(PLAYS) ? game.atGreeting() : Stream.concat(game.atGreeting(), game.inPlay()))
                .anyMatch(earlier -> earlier.rule().equals(seen.rule()));
    }

    private Verdict randomSeats() {
        List<Seat> seats = search.games.stream().map(PlayedGame::seat).toList();
        if (server.profile.seats().size() == 1) {
            if (seats.size() < SEAT_DRAWS) {
                return Verdict.notReached(RANDOM_SEATS, "Too few games were played to tell.", false);
            }
            TestClient tester = search.games.get(0).run().testers().get(0);
            char mark = mark(seats.get(0));
            String text = "The client was %s in every game, of more than %s over several seconds."
                    .formatted(mark, SEAT_DRAWS);
            Problem problem = Problem.of(hints.randomSeats(), text, "each mark some of the time");
            return findings.judge(RANDOM_SEATS, tester.observation(problem, null, "always " + mark, false), false);
        }
        boolean inTurn = seats.size() >= SEAT_DRAWS
                && IntStream.range(1, Math.min(seats.size(), SEAT_DRAWS_COMPARED))
                        .noneMatch(i -> seats.get(i) == seats.get(i - 1));
        String alternates = "The client's mark alternates from game to game, which is not random.";
        return inTurn ? Verdict.trouble(RANDOM_SEATS, alternates, true) : Verdict.pass(RANDOM_SEATS, "");
    }

    private Verdict goesOn() {
        PlayedGame outage = search.outage;
        if (outage == null && search.exitOutput == null) {
            return Verdict.pass(GOES_ON, "");
        }
        boolean gone = search.exitOutput != null || outage.run().testers().isEmpty();
        String after = " after " + Text.count(search.beforeOutage, "game") + ".";
        Observation fatal = gone ? null : outage.run().observations.fatal();
        Verdict verdict =
                fatal == null ? Verdict.fail(GOES_ON, "") : findings.judge(GOES_ON, fatal.because(leakCause()), false);
        verdict = verdict.with(search.exitOutput);
        if (search.recovered) {
            return verdict.with(Verdict.Status.WARNING, "A game did not start" + after + " The next one did.");
        }
        String reason = (gone ? "The server exits" : "The server starts no further game") + after;
        return server.profile.oneGameOnly() && hints.concurrency() == null
                ? verdict.with(Verdict.Status.WARNING, reason + " The specification does not ask for more.")
                : verdict.with(Verdict.Status.FAIL, reason);
    }

    private String leakCause() {
        boolean allFinished = search.games.stream().limit(search.beforeOutage).allMatch(PlayedGame::wentWell);
        return allFinished && !search.recovered && search.beforeOutage > 1
                ? "Every earlier game was finished and closed, so a finished game never frees its slot."
                : "";
    }

    private String winner(Result result) {
        if (protocol.players() == 1) {
            return result == Result.WIN ? "client" : "server";
        }
        return result == Result.WIN ? "first player" : "second player";
    }

    private char mark(Seat seat) {
        return protocol.referee().scene().mark(seat);
    }
}
