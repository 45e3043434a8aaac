package tictacwire.check.program;

import static org.assertj.core.api.Assertions.assertThat;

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
import tictacwire.cli.InProcess;
import tictacwire.net.address.Address;
import tictacwire.support.Archives;
import tictacwire.support.Instance;
import tictacwire.support.LineServer;
import tictacwire.support.Wait;

/** A correct server gets its full score however it is started. */
@Execution(ExecutionMode.CONCURRENT)
class WaysOfStartingTest {
    private static final String PROXY = "node '" + LineServer.resource("programs/proxy.mjs") + "' ";

    /** Node always asks for SO_REUSEADDR, so this binds first as a beginner's program does. */
    private static final String PLAIN_BIND =
            "perl -MIO::Socket::INET -e 'IO::Socket::INET->new(LocalPort => $ENV{PORT}, Listen => 1) or die $!' && ";

    @TempDir
    Path folder;

    private List<JsonNode> check(Map<String, String> scripts, String run, String... flags) {
        scripts.forEach((name, script) -> Archives.folder(folder.resolve("class"), name + "/run.sh", script));
        Path json = folder.resolve("out.json");
        Stream<String> usual = Stream.of(
                "--each",
                folder + "/class",
                "--run",
                run,
                "--rubric",
                LineServer.SHORT_RUBRIC,
                "--output",
                json.toString());
        InProcess.run(Stream.of(Stream.of("check", "line"), Stream.of(flags), usual)
                .flatMap(words -> words)
                .toArray(String[]::new));
        return Instance.list(Instance.json(Wait.unchecked(() -> Files.readAllBytes(json))));
    }

    private JsonNode check(String run, String... flags) {
        return check(Map.of("ann", ""), run, flags).get(0);
    }

    private static void assertFullScore(JsonNode report) {
        assertThat(report.get("score").asDouble()).as(report.toString()).isEqualTo(100);
    }

    @Test
    void aFixedPortIsCleanForEachStudentAndEachRestartAndAfterwards() {
        int port = FreePorts.take();
        FixedPortTest.leaveInTimeWait(port, FreePorts.take());
        assertThat(FreePorts.isFree(port)).isFalse();
        String server = PLAIN_BIND + LineServer.COMMAND;
        assertThat(check(Map.of("ann", server, "bo", server + " one-game"), "sh run.sh", "localhost:" + port))
                .hasSize(2)
                .allSatisfy(WaysOfStartingTest::assertFullScore);
        assertThat(FreePorts.isFree(port)).isTrue();
    }

    @Test
    void aProxyThatAcceptsFirstIsWaitedOut() {
        assertFullScore(check(PROXY + LineServer.COMMAND + " own-name", "--timeout", "30"));
    }

    @Test
    void eachContainerIsEndedAndAOneGameServerKeepsItsOnlyConnection() throws IOException {
        String docker = LineServer.resource("programs/docker");
        assertFullScore(check(docker + " run " + PROXY + LineServer.COMMAND + " own-name one-game", "--timeout", "15"));
        assertThat(Files.readAllLines(folder.resolve("class/ann/started"))).hasSizeGreaterThan(1);
        assertThat(folder.resolve("class/ann/containers")).isEmptyDirectory();
    }

    @Test
    void aContainerThatAScriptStartsIsFoundByItsPort() {
        String script = LineServer.resource("programs/docker") + " run -p " + LineServer.COMMAND;
        assertFullScore(check(Map.of("ann", script), "sh run.sh").get(0));
        assertThat(folder.resolve("class/ann/started")).isNotEmptyFile();
        assertThat(folder.resolve("class/ann/containers")).isEmptyDirectory();
    }

    @Test
    void aContainerInWhichNothingListensIsNotTakenForAServer() {
        JsonNode report = check(
                LineServer.resource("programs/docker") + " run " + PROXY + "sleep 600",
                "--start-timeout",
                "8",
                "--timeout",
                "15");
        assertThat(report.at("/verdicts/0/reason").asText()).contains("did not listen", "must listen on 0.0.0.0");
    }

    @Test
    void aServerOnTheHostsOwnAddressIsFoundThere() {
        JsonNode report = check(LineServer.COMMAND + " own-name");
        assertFullScore(report);
        assertThat(report.at("/notes/0").asText()).startsWith("Reached 127.0.1.1:");
    }

    @Test
    void twoServersThatInsistOnOnePortAreEachCheckedAlone() {
        int port = FreePorts.take();
        String server = "PORT=" + port + " " + LineServer.COMMAND;
        assertThat(check(Map.of("ann", server, "bo", server), "sh run.sh", "--start-timeout", "8"))
                .hasSize(2)
                .allSatisfy(WaysOfStartingTest::assertFullScore)
                .allSatisfy(report ->
                        assertThat(report.at("/remarks/0").asText()).endsWith("listens on localhost:" + port + "."));
    }

    @Test
    void aServerInTheBackgroundMayPrint() {
        assertFullScore(check(LineServer.COMMAND + " prints &"));
    }

    @Test
    void aServerThatHasLeftItsSessionAndItsEnvironmentIsEnded() throws IOException {
        assertFullScore(check("setsid env -i PATH=\"$PATH\" PORT=$PORT " + LineServer.COMMAND
                + " >/dev/null 2>&1 </dev/null & echo $! >> pids"));
        assertThat(Files.readAllLines(folder.resolve("class/ann/pids")))
                .isNotEmpty()
                .noneMatch(pid ->
                        ProcessHandle.of(Long.parseLong(pid)).filter(Proc::runs).isPresent());
    }

    @Test
    void aBuildThatTheTimeLimitEndsHasNotFailed() {
        JsonNode report = check("true", "--build", "sleep 600", "--time-limit", "0.3");
        assertThat(report.get("checked").asBoolean()).isFalse();
        assertThat(report.at("/verdicts/0/reason").asText()).isEqualTo("The time limit was reached during the build.");
    }

    @Test
    void cmdGetsAPairOfQuotesToRemove() {
        assertThat(Shell.cmd("\"C:\\my java\\java\" \"Server\""))
                .endsWith("/s", "/c", "\"\"C:\\my java\\java\" \"Server\" \"");
    }

    @Test
    void theSocketTableIsReadInBothFamilies() {
        String table = """
                  sl  local_address rem_address   st tx_queue rx_queue tr tm->when retrnsmt   uid  timeout inode
                   0: 0101007F:044E 00000000:0000 0A 00000000:00000000 00:00000000 00000000     0        0 219 1 00000000bef4b801
                  11: 0000000000000000FFFF00000100007F:0FA0 00000000000000000000000001000000:E548 06 00000000:00000000 03:00001762 00000000     0        0 0 3
                """;
        assertThat(SocketTable.parse(table).stream()
                        .map(row -> Address.of(row.local()) + " " + Address.of(row.remote()) + " " + row.listens() + " "
                                + row.file()))
                .containsExactly(
                        "127.0.1.1:1102 0.0.0.0:0 true socket:[219]", "127.0.0.1:4000 [::1]:58696 false socket:[0]");
    }
}
