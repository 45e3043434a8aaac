package tictacwire.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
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

class CheckerTest extends Hosted {
    private static final String BROKEN = """
            line    | misspelt greeting        | line.server.welcome
            line    | no opening board         | line.server.opening-board
            line    | no flush                 | line.server.board
            line    | counts from 0            | line.server.board
            line    | overwrites cells         | line.server.illegal-move
            line    | no draws                 | line.server.result
            line    | never closes             | line.server.close
            tlv     | echoes the count         | tlv.server.count
            tlv     | length in bytes          | tlv.server.packet
            tlv     | wrong state              | tlv.server.state
            tlv     | marks as 3               | tlv.server.cells
            tlv     | overwrites cells         | tlv.server.one-move
            tlv     | moves again on a resend  | tlv.server.no-second-move
            tlv     | never checks the count   | tlv.server.checks-count
            lab7    | version as text          | lab7.server.version
            lab7    | binary position          | lab7.server.position
            lab7    | counts only its own      | lab7.server.sequence
            lab7    | no game over             | lab7.server.game-over
            lab7    | never checks the sequence| lab7.server.closes-on-error
            lab7    | answers any game         | lab7.server.game-number
            lab7    | closes on unknown games  | lab7.server.ignores-strays
            lab7    | blocks on one client     | lab7.server.several-games
            toenail | session id as a name     | toenail.server.format
            toenail | never asks x to open     | toenail.server.matchmaking
            toenail | passes the movers id on  | toenail.server.ids
            toenail | confirms taken cells     | toenail.server.rejects-move
            toenail | both win                 | toenail.server.result
            toenail | no forfeit               | toenail.server.forfeit
            toenail | no goodbye               | toenail.server.goodbye
            liang   | little-endian            | liang.server.player-number
            liang   | no start signal          | liang.server.start
            liang   | never relays             | liang.server.relays-move
            liang   | counts from 1            | liang.server.row-column
            liang   | winners swapped          | liang.server.result
            liang   | no draws                 | liang.server.result
            liang   | one session at a time    | liang.server.several-games
            xmpp    | no stream restart        | xmpp.server.stream
            xmpp    | no escaping              | xmpp.server.xml
            xmpp    | no echo                  | xmpp.server.echoes-turn
            xmpp    | row and column swapped   | xmpp.server.state
            xmpp    | no draws                 | xmpp.server.result
            xmpp    | never checks cells       | xmpp.server.invalid-turn
            xmpp    | never pauses             | xmpp.server.pause
            xmpp    | does not advertise       | xmpp.server.discovery
            """;
    /** The third column is a warning that must be among those given. */
    private static final String LEGAL = """
            line    | none                     | bare character
            line    | zero for O               |
            line    | trailing space           | greets the client
            line    | one client at a time     | several games
            line    | one read is one line     | single bytes
            tlv     | none                     | wrong type
            tlv     | closes after each reply  |
            tlv     | python list              |
            tlv     | result states            | the server wins
            lab7    | none                     | second game on one connection
            lab7    | one read is one frame    | joined in one write
            toenail | none                     |
            toenail | announces with play      |
            toenail | no conf                  | greets the client
            liang   | none                     | taken cell
            xmpp    | none                     | wrong move number
            """;

    private static InProcess.Outcome check(String id, String bug, String format) {
        StudentServer student = StudentServer.of(id, bug);
        try (Stub stub = new Stub(student::serve)) {
            if (student instanceof StudentLine line) {
                line.exit = stub::close;
            }
            return InProcess.run("check", id, stub.address(), "--format", format, "--timeout", "2");
        }
    }

    private static List<JsonNode> verdicts(InProcess.Outcome outcome, String status) {
        return Instance.list(outcome.json().get("verdicts")).stream()
                .filter(verdict -> verdict.get("status").asText().equals(status))
                .toList();
    }

    /** The checks mostly wait, so a table's rows run side by side. */
    private static Stream<DynamicTest> each(String table, BiConsumer<InProcess.Outcome, String> judge) {
        ExecutorService pool = Executors.newFixedThreadPool(16);
        List<DynamicTest> tests = table.lines()
                .map(line -> Stream.of(line.split("\\|", -1)).map(String::strip).toList())
                .map(row -> {
                    Future<InProcess.Outcome> outcome = pool.submit(() -> check(row.get(0), row.get(1), "json"));
                    return DynamicTest.dynamicTest(
                            row.get(0) + ": " + row.get(1), () -> judge.accept(outcome.get(), row.get(2)));
                })
                .toList();
        pool.shutdown();
        return tests.stream();
    }

    @TestFactory
    Stream<DynamicTest> eachBrokenServerFailsByTheRightRuleAndNoOther() {
        return each(BROKEN, (outcome, rule) -> {
            assertThat(verdicts(outcome, "fail"))
                    .extracting(verdict -> verdict.at("/evidence/rule").asText())
                    .as(outcome.out())
                    .containsOnly(rule);
            assertThat(outcome.status()).isEqualTo(1);
        });
    }

    @TestFactory
    Stream<DynamicTest> legalVariationsDoNotFail() {
        return each(LEGAL, (outcome, warning) -> {
            assertThat(verdicts(outcome, "fail")).isEmpty();
            assertThat(verdicts(outcome, "pass")).as(outcome.out()).hasSizeGreaterThan(9);
            assertThat(Instance.texts(verdicts(outcome, "warning"), "scenario").toString())
                    .contains(warning);
            assertThat(outcome.status()).isZero();
        });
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
                    .containsExactly("ends a game that the client wins");
            assertThat(run.get().out()).isEqualTo(first.out());
        }
    }

    @Test
    void aFailureShowsTheExchangeACaretTheRuleAndTheCause() {
        assertThat(check("lab7", "binary position", "text").out())
                .doesNotContain("\u001b")
                .contains("""
                  fail         greets the client and starts a game
                               The position is 09.
                                   --   The client opens a TCP connection.
                                 C -> S 05 00 00 ff ff
                                 S -> C 05 01 01 09 00
                               Expected:  39
                               Received:  05 01 01 09 00
                                                   ^
                               Rule:      A position is an ASCII character, 31 to 39. (lab7.server.position)
                               Likely:    The position is sent as a binary number: add '0' to it.
                """);
    }

    @Test
    void theScenarioThatKillsTheServerIsNamedAndTheRestIsNotReached() {
        InProcess.Outcome outcome = check("line", "crashes on letters", "json");
        assertThat(Instance.texts(verdicts(outcome, "fail"), "scenario"))
                .containsExactly("deals with a word for a move", "is still alive afterwards");
        assertThat(Instance.texts(verdicts(outcome, "not_reached"), "reason"))
                .hasSize(4)
                .containsOnly("The server died in the scenario \"deals with a word for a move\".");
    }

    @Test
    void aServerThatRunsOutOfSlotsOrExitsAfterOneGameIsToldSo() {
        assertThat(Instance.texts(verdicts(check("line", "never frees a slot", "json"), "fail"), "reason"))
                .singleElement()
                .asString()
                .contains("never frees");
        InProcess.Outcome oneShot = check("line", "exits after one game", "json");
        assertThat(Instance.texts(verdicts(oneShot, "warning"), "reason"))
                .singleElement()
                .asString()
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
        assertThat(outcome.out()).contains("refused the connection");
    }
}
