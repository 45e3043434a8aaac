package tictacwire.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.check.report.HtmlReport;
import tictacwire.check.report.Results;
import tictacwire.check.report.TextReport;
import tictacwire.machine.CheckHints;
import tictacwire.machine.Protocol;
import tictacwire.machine.Scenario;
import tictacwire.protocol.Catalog;
import tictacwire.simulation.Simulation;

/** What a score rests on, and how long it takes on the virtual clock. */
@Execution(ExecutionMode.CONCURRENT)
class MarksTest {
    private static final long SEED = Simulation.SEED;

    private static SimulatedCheck.Timed running(String id, String switches) {
        return SimulatedCheck.ofServer(
                Catalog.STANDARD.game(id), SEED, SimulatedCheck.USUAL, StudentServer.of(id, switches)::acceptAll);
    }

    @Test
    void aOneGameServerThatCannotBeStartedAgainIsIncomplete() {
        Report report = running("ttts", "exits after one game").report();
        assertThat(SimulatedCheck.faults(report)).isEmpty();
        assertThat(report.complete()).isFalse();
        assertThat(report.passed()).isFalse();
        assertThat(SimulatedCheck.json(report).get("score").asDouble()).isBetween(10.0, 50.0);
        assertThat(TextReport.of(report, 100))
                .contains("With --run it is started again", "more scenarios", "the result is incomplete")
                .doesNotContain("play does not allow");
    }

    @Test
    void aNormalExitAfterAGameIsNoFault() {
        Report report = SimulatedCheck.ofStartedServer("ttts", "exits after one game", SEED, SimulatedCheck.USUAL)
                .report();
        assertThat(report.verdicts()).noneMatch(Verdict::showsTrouble);
        assertThat(SimulatedCheck.score(report)).isEqualTo(100);
    }

    @ParameterizedTest
    @CsvSource({
        "ttts, 'exits after one game, misses 357'",
        "line, 'exits after one game, overwrites cells'",
        "line, 'misses 258 for O, banner'",
        "lab7, 'three slots, keeps dropped slots'"
    })
    void theSameProgramGetsTheSameMark(String id, String switches) {
        assertThat(LongStream.range(SEED, SEED + 5)
                        .mapToObj(seed -> SimulatedCheck.score(
                                SimulatedCheck.ofStartedServer(id, switches, seed, SimulatedCheck.USUAL)
                                        .report()))
                        .distinct())
                .singleElement()
                .satisfies(score -> assertThat(score).isBetween(70.0, 99.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"line", "tlv", "lab7", "ttts"})
    void aServerThatThinksGetsItsFullMarkWithinAMinute(String id) {
        SimulatedCheck.Timed started = SimulatedCheck.ofStartedServer(id, "thinks", SEED, SimulatedCheck.USUAL);
        assertThat(SimulatedCheck.score(started.report()))
                .as(TextReport.of(started.report(), 100))
                .isEqualTo(100);
        assertThat(started.millis()).isLessThan(60_000);
    }

    @Test
    void gamesGoSideBySideOnTheConnectionsOfASlowServerThatIsAlreadyRunning() {
        SimulatedCheck.Timed shared = running("line", "thinks");
        assertThat(SimulatedCheck.score(shared.report())).isEqualTo(100);
        assertThat(shared.millis())
                .isLessThan(running("line", "thinks, one at a time").millis() / 2);
    }

    @Test
    void aFaultThatShowsBetweenSharedGamesIsNotBlamedOnTheOtherScenarios() {
        assertThat(running("line", "thinks, shared board").report().verdicts())
                .filteredOn(verdict -> verdict.status() == Verdict.Status.FAIL)
                .isNotEmpty()
                .allMatch(verdict -> verdict.id().matches("several-games.*|drop.slot|half-message"));
    }

    @Test
    void aTimeLimitGivesTheMostValuableScenariosFirst() {
        Rubric rubric = new Rubric(Map.of("position.word", 50.0), Set.of(), Set.of());
        SimulatedCheck.Timed limited =
                SimulatedCheck.ofStartedServer("line", "thinks", SEED, new CheckOptions(Map.of(), rubric, 45_000, 1));
        assertThat(limited.millis()).isBetween(45_000L, 46_000L);
        assertThat(limited.report().complete()).isFalse();
        assertThat(SimulatedCheck.faults(limited.report())).isEmpty();
        assertThat(Stream.of("plays", "ending.win", "ending.loss", "position.word")
                        .map(id -> SimulatedCheck.verdict(limited.report(), id).status()))
                .containsOnly(Verdict.Status.PASS);
        assertThat(limited.report().verdicts())
                .filteredOn(Verdict::blames)
                .isNotEmpty()
                .allMatch(verdict -> verdict.weight() <= 2 && verdict.reason().contains("time limit"));
    }

    @Test
    void aFaultCostsTheHeaviestScenarioThatShowsIt() {
        Rubric rubric = new Rubric(Map.of("drop.afresh", 100.0), Set.of(), Set.of());
        Report report = SimulatedCheck.ofStartedServer(
                        "lab7",
                        "keeps a dropped board",
                        SEED,
                        new CheckOptions(Map.of(), rubric, CheckOptions.NO_LIMIT, 1))
                .report();
        assertThat(SimulatedCheck.verdict(report, "drop.afresh").sameAs()).isNotNull();
        assertThat(SimulatedCheck.score(report)).isBetween(40.0, 60.0);
    }

    @Test
    void anExceptionOfOursEndsOnlyItsScenario() {
        Protocol line = Catalog.STANDARD.game("line");
        CheckHints hints = () -> List.of(Scenario.required("broken", "is broken", games -> {
            games.midGame();
            throw new IndexOutOfBoundsException("ours");
        }));
        Protocol broken = (Protocol) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Protocol.class},
                (proxy, method, args) -> method.getName().equals("checkHints") ? hints : method.invoke(line, args));
        Report report = SimulatedCheck.ofServer(
                        broken, SEED, SimulatedCheck.USUAL, StudentServer.of("line", "none")::acceptAll)
                .report();
        assertThat(report.verdicts())
                .filteredOn(Verdict::blames)
                .singleElement()
                .satisfies(verdict -> {
                    assertThat(verdict.status()).isEqualTo(Verdict.Status.NOT_REACHED);
                    assertThat(verdict.reason()).contains("Tictacwire itself failed", "ours");
                });
        assertThat(report.complete()).isFalse();
    }

    @Test
    void theClassReportGroupsByTheFaultItselfWithAnExample() throws IOException {
        Rubric fewerGames = new Rubric(Map.of(), Set.of("several-games.slot", "drop.slot", "series"), Set.of());
        CheckOptions options = new CheckOptions(Map.of(), fewerGames, CheckOptions.NO_LIMIT, 1);
        List<Report> reports = Stream.of("no position", "no position, one wait", "short length")
                .map(switches -> SimulatedCheck.ofStartedServer("ttts", switches, SEED, options)
                        .report()
                        .about(new Student(switches, Map.of(), List.of(), Map.of())))
                .toList();
        StringWriter page = new StringWriter();
        HtmlReport.write(new Results(reports, Results.Kind.SUBMISSIONS, null, false), page);
        assertThat(page.toString())
                .contains(
                        "<b class='fail'>2</b><span>The position is missing in MOVD.",
                        "<code>MOVD|12|X|X........|</code>",
                        "<b class='fail'>1</b><span>WAIT is left out.")
                .doesNotContain("<span>Every message has");
    }
}
