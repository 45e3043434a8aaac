package tictacwire.traffic.capture;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.cli.InProcess;
import tictacwire.machine.Protocol;
import tictacwire.protocol.Catalog;
import tictacwire.protocol.Samples;
import tictacwire.support.Instance;
import tictacwire.traffic.decode.Decoder;
import tictacwire.traffic.export.Transcript;

/** Captures as people really have them. Each but the web request holds one correct game. */
class DamagedCapturesTest {
    private static InProcess.Outcome decode(String name, String... flags) {
        return InProcess.run(Stream.concat(Stream.of("decode", "src/test/resources/captures/" + name), Stream.of(flags))
                .toArray(String[]::new));
    }

    private static JsonNode flow(String name) {
        JsonNode flows = decode(name, "--format", "json").json().get("flows");
        assertThat(flows).hasSize(1);
        assertThat(flows.get(0).get("report").findValuesAsText("status")).doesNotContain("broken");
        assertThat(flows.findValuesAsText("fault")).isEmpty();
        return flows.get(0);
    }

    private static String story(String name) {
        return Instance.list(flow(name).get("entries")).stream()
                .filter(entry ->
                        entry.has("label") || entry.path("event").asText().equals("gap"))
                .map(entry -> entry.has("label")
                        ? entry.get("label").asText()
                        : "gap of the " + entry.get("from").asText())
                .collect(Collectors.joining(" | "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"radiotap.pcap", "ppp.pcap", "nflog.pcap", "time-offset.pcapng"})
    void otherLinksAndFormatsGiveTheWholeGame(String name) {
        assertThat(story(name)).isEqualTo(story("whole.pcap")).endsWith("BOARD IS XXXOO.... | PLAYER WINS");
    }

    @Test
    void aGapStandsBeforeWhatAnsweredTheMissingBytes() {
        assertThat(story("lost-client-move.pcap")).contains("YOUR TURN | gap of the client | BOARD IS XX.OO....");
        assertThat(story("lost-server-move.pcap")).contains("#2 Move 4 | gap of the server | #4 Move 5");
        assertThat(decode("lost-client-move.pcap").err()).contains("packets are missing", "tcpdump");
    }

    @Test
    void aMissingDirectionIsNamedAndSoAreTheMessages() {
        assertThat(story("client-side-only.pcap"))
                .isEqualTo("gap of the server | #0 New Game | #2 Move 4 | #4 Move 5 | #6 Move 6");
        assertThat(story("server-side-only.pcap"))
                .startsWith("gap of the client | WELCOME")
                .endsWith("PLAYER WINS");
        assertThat(decode("client-side-only.pcap").err())
                .contains("no packet from the server")
                .hasLineCount(1);
    }

    @Test
    void cutPacketsAreExplainedAndShown() {
        assertThat(story("snaplen-64.pcap")).contains("BOARD IS X..O.....");
        assertThat(decode("snaplen-64.pcap").err())
                .contains("cut to 64 bytes", "-s 0")
                .hasLineCount(1);
    }

    @Test
    void aKeepAlivesByteIsNoData() {
        assertThat(story("keep-alive-first.pcap"))
                .startsWith("#0 New Game | #1 Move")
                .doesNotContain("gap");
    }

    @Test
    void timesCountFromTheInterfacesOffset() {
        assertThat(flow("time-offset.pcapng").at("/entries/0/at").asLong() / 1000)
                .isEqualTo(1_700_000_000L);
    }

    @Test
    void whatIsNotReadIsNamed() {
        assertThat(decode("web-request.pcap").err()).contains("no game", "HTTP (1)");
        assertThat(decode("web-request.pcap", "--protocol", "tlv").status()).isZero();
        assertThat(decode("whole.pcap.zst").err()).contains("Zstandard", "zstd -d");
        assertThat(decode("whole.pcap.lz4").err()).contains("LZ4", "lz4 -d");
    }

    /** Whichever packets are lost, in whichever protocol, nobody is blamed. */
    @ParameterizedTest
    @MethodSource("tictacwire.protocol.Samples#names")
    void noLossBlamesAnybody(String name) throws IOException {
        Protocol protocol = Samples.protocol(name);
        ByteBuffer file = ByteBuffer.wrap(CaptureWriter.write(Samples.flow(protocol, Samples.BY_NAME.get(name))))
                .order(ByteOrder.LITTLE_ENDIAN);
        List<byte[]> blocks = new ArrayList<>();
        while (file.hasRemaining()) {
            blocks.add(new byte[file.getInt(file.position() + 4)]);
            file.get(blocks.get(blocks.size() - 1));
        }
        Random random = new Random(5);
        for (int round = 0; round < 60; round++) {
            ByteArrayOutputStream lossy = new ByteArrayOutputStream();
            IntStream.range(0, blocks.size())
                    .filter(i -> i < 2 || i == blocks.size() - 1 || random.nextInt(5) > 0)
                    .forEach(i -> lossy.writeBytes(blocks.get(i)));
            try {
                Decoder.Decoded decoded = Decoder.decode(
                        CaptureReader.read(new ByteArrayInputStream(lossy.toByteArray()), "", null, Catalog.STANDARD, 1)
                                .flows()
                                .get(0));
                assertThat(decoded.card().lines())
                        .as(Transcript.of(decoded))
                        .noneMatch(line -> line.status().equals("broken"));
            } catch (BadCapture e) {
                throw new AssertionError(e);
            }
        }
    }
}
