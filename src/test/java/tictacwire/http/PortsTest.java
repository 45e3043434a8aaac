package tictacwire.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.http.HttpResponse;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tictacwire.cli.InProcess;
import tictacwire.support.Gamer;
import tictacwire.support.Instance;
import tictacwire.support.Stub;
import tictacwire.support.Tcp;
import tictacwire.wire.Text;

class PortsTest {
    private static HttpResponse<byte[]> put(Instance app, String id, String token, String body) {
        return app.request("PUT", "api/protocols/" + id, token, Text.bytes(body));
    }

    @Test
    void aPortIsReleasedForTheStudentsServerAndRunningGamesGoOn() throws IOException {
        try (InProcess app = new InProcess();
                Tcp running = app.tcp("liang").expect(Tcp.ints(1))) {
            int port = app.tcpPort("liang");
            assertThat(Instance.json(put(app, "liang", Instance.KEY, "{\"tcpPort\":null}")
                                    .body())
                            .get("tcpPort")
                            .isNull())
                    .isTrue();
            try (Gamer page = app.play("protocol=liang&opponent=human")) {
                running.expect(Tcp.ints(1)).send(Tcp.ints(1, 1));
                assertThat(page.myTurn().get("board").asText()).isEqualTo("....X....");
            }
            try (ServerSocket theirs = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                assertThat(put(app, "liang", Instance.KEY, "{\"tcpPort\":0,\"upstream\":\"127.0.0.1:" + port + "\"}")
                                .statusCode())
                        .isEqualTo(200);
                try (Tcp client = app.tcp("liang");
                        Tcp server = new Tcp(theirs.accept())) {
                    server.send("hi");
                    client.expect("hi");
                }
            }
            put(app, "liang", Instance.KEY, "{\"upstream\":null}");
            app.tcp("liang").expect(Tcp.ints(1)).close();
        }
    }

    @Test
    void aFailureChangesNothingAndSaysWhy() {
        try (InProcess app = new InProcess();
                Stub other = Stub.manual()) {
            String before = app.text("api/protocols");
            int own = app.tcpPort("line");
            Map.of(
                            "{\"tcpPort\":" + other.port() + ",\"upstream\":\"127.0.0.1:9\"}",
                            "Cannot listen",
                            "{\"upstream\":\"localhost:" + own + "\"}",
                            "talk to itself",
                            "{\"upstream\":\"127.0.0.1:" + app.port() + "\"}",
                            "talk to itself",
                            "{\"tcpPort\":\"80\"}",
                            "must be a number",
                            "{\"port\":80}",
                            "not a setting",
                            "{\"upstream\":\"a b c\"}",
                            "a b c")
                    .forEach((body, cause) -> assertThat(new String(
                                    put(app, "line", Instance.KEY, body).body(), UTF_8))
                            .contains(cause));
            assertThat(put(app, "line", "wrong", "{\"tcpPort\":null}").statusCode())
                    .isEqualTo(403);
            assertThat(put(app, "nope", Instance.KEY, "{}").statusCode()).isEqualTo(404);
            assertThat(put(app, "raw", Instance.KEY, "{\"tcpPort\":0}").statusCode())
                    .isEqualTo(400);
            assertThat(app.text("api/protocols")).isEqualTo(before);
        }
    }
}
