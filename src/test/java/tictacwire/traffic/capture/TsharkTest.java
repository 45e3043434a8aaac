package tictacwire.traffic.capture;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.cli.InProcess;
import tictacwire.protocol.Catalog;
import tictacwire.protocol.Samples;
import tictacwire.support.Gamer;
import tictacwire.support.Hosted;
import tictacwire.support.Instance;
import tictacwire.support.Programs;
import tictacwire.support.Tcp;
import tictacwire.support.Ws;

/** Wireshark's own reader and writer are the judges of ours. */
class TsharkTest extends Hosted {
    @TempDir
    Path folder;

    private static String tshark(Path file, String... args) {
        return Programs.run(
                Stream.concat(Stream.of(Programs.require("tshark"), "-n", "-r", file.toString()), Stream.of(args))
                        .toArray(String[]::new));
    }

    private String playedFlow(String id) {
        try (Gamer gamer = app.play("protocol=" + id)) {
            gamer.playOut();
            gamer.ws.send(Ws.CLOSE, Tcp.hex("03e8"));
            app.awaitEnd(gamer.flow());
            return gamer.flow();
        }
    }

    private static String sentBy(String side, List<JsonNode> entries) {
        return entries.stream()
                .filter(entry -> entry.get("from").asText().equals(side))
                .map(entry -> entry.get("hex").asText())
                .collect(Collectors.joining());
    }

    private static void assertClean(Path file) {
        assertThat(
                        tshark(
                                file,
                                "-o",
                                "tcp.check_checksum:TRUE",
                                "-o",
                                "ip.check_checksum:TRUE",
                                "-Y",
                                "_ws.malformed || tcp.analysis.flags || _ws.expert.severity >= warning || tcp.checksum.status != 1 || ip.checksum.status != 1 || !frame.comment"))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource(IDS)
    void tsharkReadsAnExportCleanlyAndImportGivesTheSameMessages(String id) throws IOException {
        String flow = playedFlow(id);
        List<JsonNode> messages = app.watch(flow, "wire");
        Path file = Files.write(folder.resolve(id + ".pcapng"), app.bytes("api/flows/" + flow + "/capture.pcapng"));
        assertClean(file);
        List<String> followed =
                tshark(file, "-q", "-z", "follow,tcp,raw,0").lines().toList();
        assertThat(followed.stream().filter(line -> line.matches("[0-9a-f]+")).collect(Collectors.joining()))
                .isEqualTo(sentBy("client", messages));
        assertThat(followed.stream()
                        .filter(line -> line.matches("\t[0-9a-f]+"))
                        .map(String::strip)
                        .collect(Collectors.joining()))
                .isEqualTo(sentBy("server", messages));
        assertThat(tshark(file, "-T", "fields", "-e", "frame.comment"))
                .contains(messages.get(messages.size() - 1).get("summary").asText());

        String copy = app.reopen(Files.readAllBytes(file));
        assertThat(app.watch(copy, "wire")).isEqualTo(messages);
    }

    @Test
    void deliveriesSurviveWiresharksSavingTheFileAgain() throws IOException {
        Path ours = Path.of("src/test/resources/captures/export-1-deliveries.pcapng");
        assertClean(ours);
        Path theirs = folder.resolve("theirs");
        Programs.run(Programs.require("editcap"), "-F", "pcapng", ours.toString(), theirs.toString());
        assertThat(app.fates(app.reopen(Files.readAllBytes(theirs))))
                .hasSize(7)
                .isEqualTo(app.fates(app.reopen(Files.readAllBytes(ours))));
    }

    @Test
    void aLongOneWayStreamExportsWithoutAWindowWarning() throws IOException {
        assertClean(Files.write(
                folder.resolve("long.pcapng"),
                CaptureWriter.write(Samples.flow(
                        Catalog.STANDARD.named("line"), Collections.nCopies(8, "C" + "x".repeat(40_000))))));
    }

    /** The files were made by {@code tshark -i lo} and {@code -i any}, with a game of each protocol on other than its usual port. */
    @ParameterizedTest
    @ValueSource(strings = {"tshark-lo.pcapng.gz", "tshark-any-ipv6.pcap.gz"})
    void capturesMadeByTsharkDecode(String name) {
        JsonNode flows = InProcess.run("decode", "src/test/resources/captures/" + name, "--format", "json")
                .json()
                .get("flows");
        assertThat(Instance.texts(Instance.list(flows), "protocol")).isEqualTo(Instance.IDS);
        assertThat(flows).allSatisfy(flow -> {
            assertThat(flow.at("/scene/result").asText()).isEqualTo(Gamer.resultOf(flow.get("scene")));
            assertThat(flow.get("report").findValuesAsText("status"))
                    .contains("kept")
                    .doesNotContain("broken");
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"pcap", "nsecpcap", "pcapng"})
    void whatWiresharkSavesAgainIsRecognisedByContent(String format) throws IOException {
        Path ours = Files.write(
                folder.resolve("ours"), app.bytes("api/flows/" + playedFlow("toenail") + "/capture.pcapng"));
        Path theirs = folder.resolve("theirs");
        Programs.run(
                Programs.require("editcap"),
                "--discard-capture-comment",
                "-F",
                format,
                ours.toString(),
                theirs.toString());
        assertThat(InProcess.run("decode", theirs.toString()).out())
                .startsWith("toenail flow")
                .isEqualTo(InProcess.run("decode", ours.toString()).out());
    }
}
