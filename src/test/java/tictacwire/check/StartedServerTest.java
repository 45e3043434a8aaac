package tictacwire.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import tictacwire.check.program.FreePorts;
import tictacwire.cli.InProcess;
import tictacwire.support.Instance;
import tictacwire.support.LineServer;
import tictacwire.support.Stub;
import tictacwire.support.Tcp;

/** Real child processes, which the checker starts, restarts and ends. */
@Execution(ExecutionMode.CONCURRENT)
class StartedServerTest {
    private static final String SERVER = LineServer.COMMAND;

    private static List<JsonNode> troubles(JsonNode report) {
        return Instance.list(report.get("verdicts")).stream()
                .filter(verdict -> verdict.get("status").asText().equals("fail"))
                .toList();
    }

    @Test
    void aCrashNamesItsScenarioShowsTheOutputAsTextAndTheRestGoesOn() {
        JsonNode report = InProcess.run("check", "line", "--run", SERVER + " crashes-on-letters", "--format", "json")
                .json();
        assertThat(Instance.texts(troubles(report), "scenario"))
                .containsExactly("deals with a word for a move", "is still alive afterwards");
        JsonNode program = troubles(report).get(0).get("program");
        assertThat(program.get("exitStatus").asInt()).isEqualTo(1);
        assertThat(program.get("output").toString()).contains("x1b[2J<b>not a number: hello");
        assertThat(report.findValuesAsText("status")).doesNotContain("not_reached");
    }

    @Test
    void aServerForOneGameIsStartedAgainAndPassesWhereThatIsAllowed() {
        InProcess.Outcome outcome =
                InProcess.run("check", "line", "127.0.0.1:" + FreePorts.take(), "--run", SERVER + " one-game");
        assertThat(outcome.out())
                .contains("serves one game in its life", "pass         deals with a taken cell", " 0 failed");
        assertThat(outcome.status()).isZero();
    }

    @Test
    void aProgramThatNeverListensFailsWithItsOutput() {
        InProcess.Outcome outcome = InProcess.run("check", "line", "--run", "echo {port} is $PORT; exit 4");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out())
                .contains("ended before it listened", "status 4")
                .containsPattern("\\| (\\d+) is \\1\n");
    }

    @Test
    void aFixedPortThatIsTakenIsRefused() {
        try (Stub other = Stub.manual()) {
            InProcess.Outcome outcome = InProcess.run("check", "line", other.address(), "--run", SERVER);
            assertThat(outcome.status()).isEqualTo(2);
            assertThat(outcome.err()).contains("already listens");
        }
    }

    @Test
    void eachSubmissionCostsOnlyItsOwnRow(@TempDir Path folder) throws IOException {
        Map<String, String> scripts = Map.of(
                "good $(touch pwned); <b>", SERVER + " &", "hangs", "sleep 600", "floods", "yes", "broken", "if then");
        Path submissions = Files.createDirectory(folder.resolve("class"));
        for (Map.Entry<String, String> script : scripts.entrySet()) {
            Files.writeString(
                    Files.createDirectory(submissions.resolve(script.getKey())).resolve("run.sh"), script.getValue());
        }
        Path html = folder.resolve("class.html");
        Path csv = folder.resolve("class.csv");
        InProcess.Outcome outcome = InProcess.run(
                "check",
                "line",
                "--each",
                submissions.toString(),
                "--build",
                "sh -n run.sh",
                "--run",
                "sh run.sh",
                "--start-timeout",
                "6",
                "--points",
                "10",
                "--output",
                html.toString(),
                "--output",
                csv.toString());
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("[4/4]");
        assertThat(Files.readAllLines(csv).subList(1, 5))
                .satisfiesExactly(
                        row -> assertThat(row)
                                .startsWith("broken,")
                                .contains("The build failed.")
                                .endsWith(",0"),
                        row -> assertThat(row).startsWith("floods,").contains("did not listen"),
                        row -> assertThat(row)
                                .startsWith("good $(touch pwned); <b>,line,")
                                .contains(",pass,")
                                .endsWith(",10"),
                        row -> assertThat(row)
                                .startsWith("hangs,")
                                .contains("did not listen")
                                .endsWith(",0"));
        assertThat(Files.readString(html))
                .contains("The commonest faults", "; &lt;b&gt;", "<svg")
                .doesNotContain("<script", "src=", "; <b>")
                .hasSizeLessThan(200_000);
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files).noneMatch(file -> file.endsWith("pwned"));
        }
    }

    @Test
    void whatACorrectProgramCannotReachDoesNotCountAndWhatAFaultHidesScoresNothing() {
        try (InProcess perfect = new InProcess("--bot", "perfect");
                Stub silent = new Stub(Tcp::rest)) {
            JsonNode good = InProcess.run(
                            "check",
                            "lab7",
                            "localhost:" + perfect.tcpPort("lab7"),
                            "--format",
                            "gradescope",
                            "--points",
                            "7")
                    .json();
            assertThat(good.get("score").asDouble()).isEqualTo(7);
            assertThat(good.findValues("max_score").stream()
                            .mapToDouble(JsonNode::asDouble)
                            .sum())
                    .isCloseTo(7, within(1e-9));
            assertThat(good.findValues("max_score")).anyMatch(most -> most.asDouble() == 0);
            JsonNode bad = InProcess.run(
                            "check", "lab7", silent.address(), "--timeout", "0.3", "--format", "gradescope")
                    .json();
            assertThat(bad.get("score").asDouble()).isZero();
            assertThat(bad.findValuesAsText("status"))
                    .containsOnlyOnce("passed")
                    .containsOnly("passed", "failed");
        }
    }
}
