package tictacwire.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.support.Gamer;
import tictacwire.support.Hosted;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;
import tictacwire.support.Ws;

/** Agreeing with HTTP and WebSocket as their specifications have them. */
class MannersTest extends Hosted {
    private String answer(String request, String headers) {
        try (Tcp tcp = new Tcp(app.port())) {
            return tcp.send(request + " HTTP/1.1\r\nHost: localhost\r\n" + headers + "\r\n")
                    .readThrough("\r\n\r\n");
        }
    }

    @Test
    void headGivesWhatGetWouldWithoutTheBody() {
        for (String missing : List.of("/nowhere", "/js/nowhere.js", "/api/flows/0", "/api/flows/0/capture.pcapng")) {
            assertThat(answer("HEAD " + missing, "")).startsWith("HTTP/1.1 404");
        }
        try (Tcp tcp = new Tcp(app.port())) {
            String both = tcp.send(
                            "HEAD /healthz HTTP/1.1\r\nHost: localhost\r\n\r\nGET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n")
                    .rest();
            assertThat(both).startsWith("HTTP/1.1 200").containsOnlyOnce("ok\n");
        }
    }

    @Test
    void everyAnswerVariesWithTheOrigin() {
        for (String origin : List.of("", "Origin: http://evil.example\r\n")) {
            assertThat(List.of("/", "/api/flows", "/ws/play"))
                    .allSatisfy(
                            path -> assertThat(answer("GET " + path, origin)).containsPattern("Vary: .*Origin"));
        }
    }

    @Test
    void aQueryThatIsNoUtf8IsTheClientsFault() {
        try (Ws ws = app.ws("/ws/play?protocol=line&name=%E9")) {
            assertThat(ws.status()).isEqualTo(400);
        }
        assertThat(answer("GET /api/flows?limit=%E9", "")).startsWith("HTTP/1.1 400");
    }

    @Test
    void anUnknownWebSocketVersionGets426() {
        assertThat(
                        answer(
                                "GET /ws/play?protocol=line",
                                "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 8\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n"))
                .startsWith("HTTP/1.1 426")
                .contains("Sec-WebSocket-Version: 13");
    }

    @ParameterizedTest
    @ValueSource(strings = {"c0 81", "ed a0 80", "f4 90 80 80", "e2 82", "80"})
    void badUtf8InATextFrameClosesWith1007(String bytes) {
        for (String path : List.of("/ws/play?protocol=line", "/ws/raw?protocol=line")) {
            try (Ws ws = app.ws(path)) {
                assertThat(ws.send(Ws.TEXT, Tcp.hex(bytes)).closeCode()).isEqualTo(1007);
            }
        }
    }

    @Test
    void aCharacterMayBeSplitOverTwoFrames() {
        try (Gamer gamer = app.play("protocol=line")) {
            gamer.ws.tcp.send(Tcp.hex("01 82 00000000 22 e2") + Tcp.hex("80 83 00000000 82 ac 22"));
            assertThat(gamer.next("error").get("message").asText()).contains("one JSON object");
        }
    }

    @Test
    void aLateWatcherCanAskForTheEndOfTheHistory() {
        try (Tcp tcp = app.tcp("line")) {
            String flow = Wait.value(() -> app.flows().stream()
                            .filter(one -> one.get("source").asText().equals("tcp"))
                            .findFirst()
                            .orElse(null))
                    .get("id")
                    .asText();
            tcp.send("x\n".repeat(1000)).halfClose().rest();
            app.awaitEnd(flow);
            try (Ws watcher = app.ws("/ws/watch?last=10&flow=" + flow)) {
                assertThat(watcher.json().get("messages").asInt())
                        .isEqualTo(app.get("api/flows/" + flow).get("messages").asInt() - 10);
                assertThat(watcher.json().get("entries").findValuesAsText("type"))
                        .filteredOn("wire"::equals)
                        .hasSize(10);
            }
        }
    }
}
