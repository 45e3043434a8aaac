package tictacwire.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import tictacwire.cli.InProcess;
import tictacwire.support.Gamer;
import tictacwire.support.Hosted;
import tictacwire.support.Instance;
import tictacwire.support.Stub;
import tictacwire.support.Tcp;
import tictacwire.support.Ws;
import tictacwire.wire.Text;

class AccessTest extends Hosted {
    private static final List<String> SOCKETS = List.of(
            "/ws/play?protocol=line", "/ws/raw?protocol=line", "/ws/watch?flow=1", "/ws/practice?protocol=line");

    private static int upgrade(Instance instance, String path, String... headers) {
        try (Ws ws = instance.ws(path, headers)) {
            return ws.status();
        }
    }

    private static String head(Instance instance, String request, String headers) {
        try (Tcp tcp = new Tcp(instance.port())) {
            return tcp.send(request + " HTTP/1.1\r\n" + headers + "\r\nContent-Length: 0\r\n\r\n")
                    .readThrough("\r\n\r\n");
        }
    }

    @Test
    void foreignOriginsAndHostsAreRefusedEverywhere() {
        for (String path : SOCKETS) {
            assertThat(upgrade(app, path)).isEqualTo(101);
            assertThat(upgrade(app, path, "Origin: http://127.0.0.1:" + app.port()))
                    .isEqualTo(101);
            for (String origin : List.of("http://evil.example", "http://127.0.0.1:1", "null")) {
                assertThat(upgrade(app, path, "Origin: " + origin)).isEqualTo(403);
            }
            assertThat(upgrade(app, path, "Host: evil.example", "Origin: http://evil.example"))
                    .isEqualTo(403);
        }
        for (String request : List.of("GET /", "GET /js/main.js", "GET /api/flows", "GET /metrics")) {
            assertThat(head(app, request, "Host: localhost.evil.example")).startsWith("HTTP/1.1 403");
            assertThat(head(app, request, "Host: localhost:9"))
                    .startsWith("HTTP/1.1 200")
                    .contains("Content-Security-Policy: default-src 'none'; script-src 'self'");
        }
        assertThat(head(app, "POST /api/captures", "Host: localhost\r\nOrigin: http://evil.example"))
                .startsWith("HTTP/1.1 403");
    }

    @Test
    void flagsAddAnOriginAndAPublicAddress() {
        try (InProcess open = new InProcess(
                "--allow-origin", "https://Course.example:443/", "--public-url", "https://lab.example/ttt")) {
            assertThat(upgrade(open, SOCKETS.get(0), "Origin: https://course.example"))
                    .isEqualTo(101);
            assertThat(upgrade(open, SOCKETS.get(0), "Origin: http://course.example"))
                    .isEqualTo(403);
            assertThat(upgrade(open, SOCKETS.get(0), "Host: lab.example", "Origin: https://lab.example"))
                    .isEqualTo(101);
            assertThat(open.get("api/server").get("addresses")).hasToString("[\"https://lab.example/ttt/\"]");
        }
        assertThat(app.get("api/server").get("addresses"))
                .as("nothing to join on loopback")
                .isEmpty();
    }

    @Test
    void onlyTheKeyOrAnAllowedRangeMayNameAServer() {
        try (Stub inside = new Stub(
                        "127.0.0.2",
                        tcp -> tcp.send("WELCOME TO TICTACTOE! PLAYER IS X\nYOUR TURN\n")
                                .rest());
                Stub outside = Stub.manual();
                InProcess lab = new InProcess("--allow-upstream", "127.0.0.2/32")) {
            for (Instance instance : List.of(app, lab)) {
                String named = "localhost:" + outside.port();
                try (Gamer gamer = instance.play("protocol=line&server=" + named, "Authorization: Bearer wrong")) {
                    assertThat(gamer.next("error").get("message").asText()).contains("--allow-upstream");
                }
                HttpResponse<byte[]> check =
                        instance.post("api/checks", null, "{'protocol':'line','server':'" + named + "'}");
                assertThat(check.statusCode()).isEqualTo(403);
                assertThat(new String(check.body(), UTF_8)).contains("--allow-upstream");
            }
            try (Gamer allowed = lab.play("protocol=line&server=127.0.0.2:" + inside.port());
                    Gamer holder = app.play(
                            "protocol=toenail&server=" + outside.address(),
                            "Sec-WebSocket-Protocol: tictacwire, key." + Text.hex(Text.bytes(Instance.KEY)))) {
                assertThat(allowed.myTurn().get("you").asText()).isEqualTo("X");
                assertThat(holder.ws.response).contains("Sec-WebSocket-Protocol: tictacwire\r\n");
                // The first connection that the forbidden server ever sees is the key holder's.
                outside.accepted().expect("CONN\n");
            }
        }
    }

    @Test
    void touchingAnothersFlowAndSeeingAddressesNeedTheKey() {
        try (Gamer mine = app.play("protocol=line");
                Gamer theirs = app.play("protocol=line")) {
            String token = mine.hello().get("owner").asText();
            String path = "api/flows/" + theirs.flow();
            for (String action : List.of("/faults", "/release")) {
                assertThat(app.post(path + action, null, "{'cut':'reset'}").statusCode())
                        .isEqualTo(401);
                assertThat(app.post(path + action, token, "{'cut':'reset'}").statusCode())
                        .isEqualTo(403);
            }
            assertThat(app.request("DELETE", path, null, new byte[0]).statusCode())
                    .isEqualTo(401);
            assertThat(app.request("DELETE", "api/flows/" + mine.flow(), token, new byte[0])
                            .statusCode())
                    .isEqualTo(403);
            assertThat(app.post("api/flows/" + mine.flow() + "/faults", token, "{'delay':1}")
                            .statusCode())
                    .isEqualTo(200);
            assertThat(app.text("api/flows")
                            + app.text(path)
                            + app.watch(theirs.flow())
                            + app.text(path + "/transcript.txt"))
                    .doesNotContain("127.0.0.1", theirs.hello().get("owner").asText());
            assertThat(Instance.json(app.request("GET", path, Instance.KEY, new byte[0])
                                    .body())
                            .get("peer")
                            .asText())
                    .isEqualTo("127.0.0.1:" + theirs.ws.tcp.socket.getLocalPort());
            assertThat(theirs.playOut().get("result").isNull()).isFalse();
        }
    }

    @Test
    void aRemovedPlayerGetsTheProtocolsOwnGoodbye() {
        try (Tcp raw = app.tcp("toenail");
                Gamer gamer = app.play("protocol=xmpp")) {
            String session = raw.send("CONN\n").line().substring(5);
            gamer.myTurn();
            app.flows().stream()
                    .limit(2)
                    .forEach(flow -> assertThat(app.request(
                                            "DELETE",
                                            "api/flows/" + flow.get("id").asText(),
                                            Instance.KEY,
                                            new byte[0])
                                    .statusCode())
                            .isEqualTo(204));
            assertThat(raw.rest()).isEqualTo("DCON:" + session + "\n");
            assertThat(gamer.next("error").get("code").asText()).isEqualTo("removed");
            assertThat(gamer.seen.toString()).contains("<stream:error>");
        }
    }

    @Test
    void namesAreShortAndPrintable() {
        try (Gamer gamer =
                app.play("protocol=line&name=" + URLEncoder.encode("<b>\u001b[2J\u202e" + "n".repeat(99), UTF_8))) {
            assertThat(app.get("api/flows/" + gamer.flow()).get("name").asText())
                    .isEqualTo("<b> [2J " + "n".repeat(15) + "…");
        }
    }
}
