package tictacwire.protocol.raw;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tictacwire.cli.InProcess;
import tictacwire.support.Gamer;
import tictacwire.support.Instance;
import tictacwire.support.Stub;
import tictacwire.support.Tcp;
import tictacwire.support.Ws;

class RawTest {
    private static void shout(Tcp tcp) {
        tcp.send(tcp.line().strip().toUpperCase(Locale.ROOT) + "\nand more\n").rest();
    }

    @Test
    void anyProtocolIsRelayedShownAndExported(@TempDir Path folder) throws IOException {
        try (Stub server = new Stub(RawTest::shout);
                InProcess app = new InProcess("--upstream", "raw=" + server.address(), "--tcp-port", "raw=0")) {
            String flow = app.flowOf(() -> {
                try (Tcp tcp = app.tcp("raw")) {
                    tcp.send("ping\n").expect("PING\nand more\n");
                }
            });
            app.awaitEnd(flow);
            assertThat(Instance.texts(app.watch(flow, "wire"), "text"))
                    .containsExactly("ping\\n", "PING\\n", "and more\\n");
            String file = Files.write(folder.resolve("raw.pcapng"), app.bytes("api/flows/" + flow + "/capture.pcapng"))
                    .toString();
            assertThat(InProcess.run("decode", file, "--protocol", "raw", "--cut", "reads")
                            .out())
                    .contains("PING\\nand more\\n");
            try (Ws ws = app.ws("/ws/raw?protocol=raw")) {
                assertThat(ws.send(Ws.BINARY, "abc\n").frame().payload()).startsWith("ABC");
            }
            try (Gamer typist = app.play("protocol=raw")) {
                typist.next("state");
                typist.ws.say("{\"type\":\"send\",\"text\":\"hi\\\\n\"}");
                typist.next("wire");
                assertThat(typist.next("wire").get("text").asText()).isEqualTo("HI\\n");
            }
        }
    }

    @Test
    void itNeedsAServerAndTheRightToDialIt() {
        try (Stub server = new Stub(RawTest::shout);
                InProcess app = new InProcess()) {
            assertThat(app.play("protocol=raw").next("error").get("message").asText())
                    .contains("--upstream raw=");
            assertThat(app.ws("/ws/raw?protocol=raw&server=" + server.address()).status())
                    .isEqualTo(403);
            assertThat(app.ws(
                                    "/ws/raw?protocol=raw&server=" + server.address(),
                                    "Authorization: Bearer " + Instance.KEY)
                            .send(Ws.BINARY, "a\n")
                            .frame()
                            .payload())
                    .startsWith("A");
        }
        assertThat(InProcess.run("--tcp-port", "raw=0", "--port", "0").err()).contains("--upstream raw=");
        assertThat(InProcess.run("check", "raw", "localhost:1").status()).isEqualTo(2);
    }

    @Test
    void anyConversationInACaptureIsShown() {
        assertThat(InProcess.run("decode", "src/test/resources/captures/web-request.pcap", "--protocol", "raw")
                        .out())
                .contains("GET /", "HTTP/1.")
                .doesNotContain("rule ");
    }
}
