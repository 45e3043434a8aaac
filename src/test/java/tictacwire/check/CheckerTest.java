package tictacwire.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Document;
import tictacwire.cli.InProcess;
import tictacwire.support.Hosted;
import tictacwire.support.Instance;
import tictacwire.support.Stub;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;

class CheckerTest extends Hosted {
    private static InProcess.Outcome check(String id, String bug, String format) {
        StudentServer student = StudentServer.of(id, bug);
        try (Stub stub = new Stub(student::serve)) {
            student.exit = stub::close;
            return InProcess.run("check", id, stub.address(), "--format", format, "--timeout", "2");
        }
    }

    private static List<JsonNode> verdicts(InProcess.Outcome outcome, String status) {
        return Instance.list(outcome.json().get("verdicts")).stream()
                .filter(verdict -> verdict.get("status").asText().equals(status))
                .toList();
    }

    /** The checks mostly wait, so the table's rows run side by side. */
    @TestFactory
    Stream<DynamicTest> eachServerGetsItsVerdictByTheRightRuleAndCause() throws IOException {
        ExecutorService pool = Executors.newFixedThreadPool(24);
        List<DynamicTest> tests = Files.readAllLines(Path.of("src/test/resources/servers.txt")).stream()
                .filter(line -> line.contains("|") && line.matches(System.getProperty("servers", "") + ".*"))
                .map(line -> Stream.of(line.split("\\|", -1)).map(String::strip).toList())
                .map(row -> {
                    Future<InProcess.Outcome> outcome = pool.submit(() -> check(row.get(0), row.get(1), "json"));
                    return DynamicTest.dynamicTest(row.get(0) + ": " + row.get(1), () -> judge(outcome.get(), row));
                })
                .toList();
        pool.shutdown();
        return tests.stream();
    }

    private static void judge(InProcess.Outcome outcome, List<String> row) {
        String trouble = row + " "
                + Instance.list(outcome.json().get("verdicts")).stream()
                        .filter(verdict -> verdict.get("status").asText().matches("fail|warning"))
                        .map(verdict -> Stream.of(
                                        "/status", "/scenario", "/reason", "/evidence/rule", "/evidence/cause")
                                .map(path -> verdict.at(path).asText())
                                .toList())
                        .toList();
        String worst = Stream.of("fail", "warning", "pass")
                .filter(status -> !verdicts(outcome, status).isEmpty())
                .findFirst()
                .orElseThrow();
        assertThat(worst).as(trouble).isEqualTo(row.get(2));
        assertThat(outcome.status()).as(trouble).isEqualTo(worst.equals("fail") ? 1 : 0);
        List<JsonNode> byRule = verdicts(outcome, worst).stream()
                .filter(verdict -> verdict.at("/evidence/rule").asText().startsWith(row.get(3)))
                .toList();
        assertThat(byRule).as(trouble).isNotEmpty();
        List<String> causes = byRule.stream()
                .map(verdict -> verdict.at("/evidence/cause").asText())
                .toList();
        if (row.get(4).equals("-")) {
            assertThat(causes).as(trouble).containsOnly("");
        } else {
            assertThat(causes).as(trouble).anyMatch(cause -> cause.contains(row.get(4)));
        }
    }

    @Test
    void aServerThatPlaysAtRandomGetsTheSameVerdictsOnEveryRun() {
        for (String server : List.of("line:misses 159", "tlv:moves again on a resend", "lab7:misses 123")) {
            String[] parts = server.split(":", -1);
            List<CompletableFuture<InProcess.Outcome>> runs = IntStream.range(0, 4)
                    .mapToObj(run -> Wait.aside(() -> check(parts[0], parts[1], "json")))
                    .toList();
            assertThat(runs.stream()
                            .map(run -> Instance.list(run.join().json().get("verdicts")).stream()
                                    .filter(verdict ->
                                            !verdict.get("status").asText().equals("pass"))
                                    .map(verdict -> verdict.get("status") + " " + verdict.get("scenario"))
                                    .toList())
                            .distinct())
                    .as(server)
                    .hasSize(1);
        }
    }

    /** These replies make the checker's first game, which aims at a draw, a win on that very line. */
    @Test
    void aLineThatTheFirstGameCompletesByAccidentIsHeardOut() {
        assertThat(Instance.texts(
                        verdicts(check("tlv", "misses 147 for O, prefers 3 2 5", "json"), "fail"), "scenario"))
                .contains("sees each line that the client completes");
    }

    @Test
    void theDialectAndWhatWasNotCoveredAreTold() {
        JsonNode report = check("tlv", "int16, little-endian, perfect", "json").json();
        assertThat(report.get("notes").toString()).contains("Reached 127.0.0.1:", "form=int16le");
        assertThat(report.get("verdicts").toString()).contains("The server's play does not allow this ending.");
    }

    @ParameterizedTest
    @MethodSource(IDS)
    void ourOwnServersPassEveryScenario(String id) {
        InProcess.Outcome outcome = InProcess.run("check", id, "localhost:" + app.tcpPort(id), "--format", "json");
        assertThat(outcome.json().findValuesAsText("status"))
                .as(outcome.out())
                .hasSizeGreaterThan(12)
                .containsOnly("pass");
    }

    @Test
    void anEndingThatTheServersPlayForbidsIsNotReachedOnEveryRun() {
        try (InProcess perfect = new InProcess("--bot", "perfect")) {
            Supplier<InProcess.Outcome> run =
                    () -> InProcess.run("check", "lab7", "localhost:" + perfect.tcpPort("lab7"), "--format", "json");
            InProcess.Outcome first = run.get();
            assertThat(Instance.texts(verdicts(first, "not_reached"), "scenario"))
                    .containsExactly("ends a game that the client wins", "sees each line that the client completes");
            assertThat(run.get().json().findValuesAsText("status"))
                    .isEqualTo(first.json().findValuesAsText("status"));
        }
    }

    @Test
    void aFailureShowsTheExchangeACaretTheRuleAndTheCause() {
        assertThat(check("lab7", "binary position, first free", "text").out())
                .doesNotContain("\u001b")
                .contains("""
                  fail         greets the client and starts a game
                               The position is 01.
                                   --   The client opens a TCP connection.
                                 C -> S 05 00 00 ff ff
                                 S -> C 05 01 01 01 00
                               Expected:  31
                               Received:  05 01 01 01 00
                                                   ^
                               Rule:      A position is an ASCII character, 31 to 39. (lab7.server.position)
                               Likely:    The position is sent as a binary number: add '0' to it.
                """);
    }

    @Test
    void aWrongFirstAnswerAfterASoundGreetingIsNotTheGreetingsFault() {
        InProcess.Outcome outcome = check("lab7", "renumbers its game", "json");
        assertThat(Instance.texts(verdicts(outcome, "pass"), "scenario"))
                .contains("greets the client and starts a game");
        assertThat(Instance.texts(verdicts(outcome, "fail"), "scenario")).containsExactly("plays a whole game");
        assertThat(Instance.texts(verdicts(outcome, "not_reached"), "reason"))
                .containsOnly("A game breaks down before its end.");
    }

    @Test
    void theScenarioThatKillsTheServerIsNamedAndTheRestIsNotReached() {
        InProcess.Outcome outcome = check("line", "crashes on letters", "json");
        assertThat(Instance.texts(verdicts(outcome, "fail"), "scenario"))
                .containsExactly("deals with a word for a move", "is still alive afterwards");
        assertThat(Instance.texts(verdicts(outcome, "not_reached"), "reason"))
                .contains("The server died in the scenario \"deals with a word for a move\".");
    }

    @Test
    void aServerThatExitsAfterOneGameIsToldSo() {
        InProcess.Outcome oneShot = check("line", "exits after one game", "json");
        assertThat(Instance.texts(verdicts(oneShot, "warning"), "reason").toString())
                .contains("exits after");
        assertThat(Instance.texts(verdicts(oneShot, "pass"), "scenario")).contains("plays a whole game");
    }

    @Test
    void junitOutputIsXmlWhateverTheServerSends() throws Exception {
        try (Stub hostile =
                new Stub(tcp -> tcp.send("]]></failure>\u001b[2J\0\n").rest())) {
            InProcess.Outcome outcome = InProcess.run("check", "line", hostile.address(), "--format", "junit");
            Document xml = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(outcome.out().getBytes(UTF_8)));
            assertThat(xml.getElementsByTagName("failure").getLength()).isEqualTo(1);
            assertThat(xml.getElementsByTagName("failure").item(0).getTextContent())
                    .contains("]]></failure>\\x1b[2J\\x00");
        }
    }

    @Test
    void anUnreachableServerExitsWith1() {
        InProcess.Outcome outcome = InProcess.run("check", "TLV", "127.0.0.1:" + Tcp.freePort());
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).contains("refused the connection", "UDP");
    }
}
