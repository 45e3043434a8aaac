package tictacwire.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import tictacwire.check.Report;
import tictacwire.check.Verdict;
import tictacwire.check.batch.MarkingTargets;
import tictacwire.cli.InProcess;
import tictacwire.support.Gamer;
import tictacwire.support.Instance;

/** Files that users have saved with a release must open in every later one. */
class SavedFilesTest {
    private static final String DESCRIPTION = "src/test/resources/descriptions/format-1.yaml";

    private static JsonNode decode(String file) {
        InProcess.Outcome outcome = InProcess.run("decode", "src/test/resources/captures/" + file, "--format", "json");
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome.json().at("/flows/0");
    }

    @Test
    void aDescriptionOfTheFirstFormatIsValidAndCanBePlayed() {
        InProcess.Outcome described = InProcess.run("describe", DESCRIPTION);
        assertThat(described.status()).as(described.err()).isZero();
        assertThat(described.out()).startsWith("saved: Rutgers CS 214").contains("BEGN|");
        try (InProcess app = new InProcess("--protocol-file", DESCRIPTION);
                Gamer gamer = app.play("protocol=saved")) {
            JsonNode last = gamer.playOut();
            assertThat(last.get("result").asText()).isEqualTo(Gamer.resultOf(last));
            assertThat(app.brokenRules(gamer.flow())).isEmpty();
        }
    }

    @Test
    void anExportOfTheFirstFormatKeepsItsMessagesAndItsFault() {
        JsonNode flow = decode("export-1.pcapng");
        assertThat(flow.get("protocol").asText()).isEqualTo("tlv");
        assertThat(flow.get("entries").findValuesAsText("text")).contains("0,13,1,1,0,0,0,0,1,0,0,0,0");
        assertThat(Instance.texts(Instance.list(flow.get("entries")), "type")).containsOnlyOnce("fault");
    }

    @Test
    void anExportWithDeliveriesKeepsItsFates() {
        assertThat(decode("export-1-deliveries.pcapng").get("fates").findValuesAsText("status"))
                .containsExactly("dropped", "delivered", "delivered", "delivered", "delivered", "delivered", "lost");
    }

    @Test
    void aProgressFileOfTheFirstFormatKeepsItsReportAndItsDiagram() throws IOException {
        Report report = MarkingTargets.find(Path.of("src/test/resources/progress/format-1.progress"), "ann")
                .orElseThrow();
        Verdict fault = report.verdicts().stream()
                .filter(Verdict::showsTrouble)
                .findFirst()
                .orElseThrow();
        assertThat(report.score(100)).isEqualByComparingTo("73.33");
        assertThat(fault.evidence().rule()).isEqualTo("line.server.line-ends");
        assertThat(report.diagrams().svg(fault)).contains("<svg", "Server");
    }
}
