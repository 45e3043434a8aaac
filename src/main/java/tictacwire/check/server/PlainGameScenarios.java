package tictacwire.check.server;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tictacwire.check.Findings;
import tictacwire.check.Observation;
import tictacwire.check.ScenarioSpec;
import tictacwire.check.Verdict;
import tictacwire.check.repair.Allowances;
import tictacwire.check.repair.Slip;
import tictacwire.check.server.run.Observations;
import tictacwire.check.server.run.PlayedGame;
import tictacwire.check.server.run.ServerRun;
import tictacwire.check.server.run.ServerUnderTest;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.machine.Protocol;
import tictacwire.net.Scripts;
import tictacwire.referee.Problem;
import tictacwire.referee.Severity;

/** The scenarios that need nothing but plain games. All are played first, so that luck moves no fault from one to another. */
final class PlainGameScenarios {
    /** Worth nothing, since a socket that only listens does as much. */
    private static final ScenarioSpec CONNECTS = new ScenarioSpec(ScenarioSpec.CONNECTS, "accepts a connection", 0);

    private static final ScenarioSpec GREETS = new ScenarioSpec("starts", "greets the client and starts a game", 2);
    private static final ScenarioSpec PLAYS = new ScenarioSpec("plays", "plays a whole game", 10);

    /** A random choice that is seeded with the clock changes once a second. */
    private static final int SEAT_DRAWS_APART_MILLIS = 600;

    /** When the first game breaks down, so many others are tried. */
    private static final List<Result> FURTHER_TRIES = List.of(Result.LOSS, Result.WIN);

    final Lifetime lifetime;
    final PlainGames player;
    final EndingSearch search;
    final EndingScenarios endings;
    private final ServerUnderTest server;
    private final Findings findings;

    PlainGameScenarios(ServerUnderTest server, Findings findings) {
        this.server = server;
        this.findings = findings;
        lifetime = new Lifetime(server);
        player = new PlainGames(server, lifetime);
        search = new EndingSearch(server, player, findings, false);
        endings = new EndingScenarios(server, findings, search, new EndingSearch(server, player, findings, true));
    }

    static List<ScenarioSpec> specs(Protocol protocol) {
        return Stream.concat(Stream.of(CONNECTS, GREETS, PLAYS), EndingScenarios.specs(protocol).stream())
                .toList();
    }

    void run(Map<String, String> options) {
        Verdict connects = findings.attempt(() -> firstGame(options));
        findings.add(CONNECTS, connects);
        if (connects.blames()) {
            findings.block(connects.reason());
        }
        Verdict explored = findings.attempt(this::explore);
        if (explored.blames()) {
            findings.block(explored.reason());
        }
        addBasic(GREETS, PlayedGame::atGreeting, PlayedGame::wasGreeted, "No game starts.");
        addBasic(
                PLAYS,
                PlayedGame::inPlay,
                game -> game.ending() != null && !search.mostlyStalls,
                search.mostlyStalls ? "Most games break down before their end." : "No game is played to its end.");
        endings.addVerdicts();
        if (player.lost != null) {
            findings.block(player.lost);
        }
    }

    private Verdict firstGame(Map<String, String> options) {
        DialectSearch dialects = new DialectSearch(server, lifetime, options);
        PlayedGame first = dialects.run();
        if (first.run().testers().isEmpty()) {
            boolean ours = first.run().isIncomplete();
            findings.block(ours ? first.run().stop().getMessage() : "The server cannot be reached.");
            String reason = first.run().stop().getMessage();
            // Each program of a class has another port, and the same fault.
            String fault = reason.replaceAll(" on port \\d+| It listens on \\S+", "");
            return ours
                    ? Verdict.unproven(reason)
                    : Verdict.fail(reason).named(fault).with(dialects.output);
        }
        findings.note("Reached " + server.reached() + ".");
        dialects.notes(first).forEach(findings::note);
        reportHelps(first, dialects.unhelped);
        search.add(first);
        return Verdict.pass("");
    }

    /** The evidence for a help is the game without it. */
    private void reportHelps(PlayedGame first, PlayedGame unhelped) {
        for (Allowances.Help help :
                server.dialect().allowances().helps.stream().sorted().toList()) {
            Slip slip = help.slip();
            if (slip == null) {
                findings.note("The server understands only messages with its own slips, so the check made them too.");
                continue;
            }
            Observations before = unhelped.run().observations;
            Observation stall = Objects.requireNonNullElseGet(
                    before.firstStall(),
                    () -> first.game()
                            .first()
                            .listener
                            .observation(
                                    Problem.of(server.protocol.rules().stays, "", "an answer"),
                                    null,
                                    Observation.NOTHING,
                                    false));
            Problem problem =
                    Problem.of(stall.rule(), slip.title(), stall.problem().expected());
            findings.keepSlips(Stream.of(stall.with(problem).as(slip)), true);
        }
    }

    private Verdict explore() {
        for (Result aim : FURTHER_TRIES) {
            // A server that has not even started a game gets one more try.
            boolean hopeful = search.games.size() < 2 || search.games.stream().anyMatch(PlayedGame::started);
            if (!search.hasWholeGame()
                    && hopeful
                    && !search.isBlocked()
                    && search.games.stream().anyMatch(game -> game.run().hasHeard())) {
                search.play(server.toward(aim));
            }
        }
        if (search.hasWholeGame()) {
            if (server.copies.wouldGainBySharing()) {
                ConcurrencyScenarios.tryToShare(server);
            }
            endings.explore();
            drawSeats();
        }
        search.settle();
        search.games.stream()
                .flatMap(game -> game.run().observations.stream())
                .filter(seen -> seen.severity() == Severity.NOTE)
                .forEach(seen ->
                        findings.note("Legal variation: " + seen.problem().text()));
        return Verdict.pass("");
    }

    /** Plays on over several seconds while the client has had only one mark. */
    private void drawSeats() {
        Set<Seat> seats = server.profile.seats();
        BooleanSupplier settled = () -> seats.size() != 1 || search.isBlocked();
        if (server.hints.randomSeats() == null
                || settled.getAsBoolean()
                || findings.rubric.skips(SeriesScenarios.RANDOM_SEATS)) {
            return;
        }
        List<Scripts.Script> games = new ArrayList<>();
        while (games.size() < EndingSearch.SEAT_DRAWS
                && !server.scheduler.waitUntil(settled, SEAT_DRAWS_APART_MILLIS)) {
            games.add(server.scheduler.scripts.start(() -> search.play(server.safely())));
        }
        games.forEach(Scripts.Script::join);
        if (seats.size() == 2) {
            endings.explore();
        }
    }

    private void addBasic(
            ScenarioSpec spec,
            Function<PlayedGame, Stream<Observation>> part,
            Predicate<PlayedGame> cameThrough,
            String reason) {
        boolean any = search.games.stream().anyMatch(cameThrough);
        findings.check(spec, () -> {
            Verdict verdict = judge(findings, search.games, part);
            if (any || verdict.status() == Verdict.Status.FAIL) {
                return verdict;
            }
            if (search.games.isEmpty()) {
                return Verdict.unproven(search.unfinished);
            }
            // A server on which nothing can be played must not pass.
            ServerRun run = search.games.stream()
                    .filter(game -> !game.wentWell())
                    .findFirst()
                    .orElseThrow()
                    .run();
            return run.failure(findings).with(run.crash());
        });
        if (!any) {
            findings.block(search.games.isEmpty() ? search.unfinished : reason);
        }
    }

    /** Of equal faults the one on the first line is shown, whichever game came first. */
    static Verdict judge(Findings findings, List<PlayedGame> games, Function<PlayedGame, Stream<Observation>> part) {
        List<PlayedGame> ordered = games.stream()
                .sorted(Comparator.comparing(game -> String.valueOf(game.ending())))
                .toList();
        Observation worst =
                findings.worst(ordered.stream().flatMap(part).filter(seen -> !seen.isSlip() && findings.isNews(seen)));
        if (worst == null) {
            return Verdict.pass("");
        }
        PlayedGame game = ordered.stream()
                .filter(one -> one.run().observations.stream().anyMatch(worst::equals))
                .findFirst()
                .orElseThrow();
        return findings.judge(worst, false).with(worst.fatal() ? game.run().crash() : null);
    }
}
