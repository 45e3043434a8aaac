package tictacwire.traffic;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import tictacwire.support.Instance;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;
import tictacwire.support.Ws;
import tictacwire.wire.Text;

class RelayTest extends Relayed {
    @Test
    void everyByteIsRelayedAndHalfCloseIsPassedOn() {
        byte[] noise = new byte[300_000];
        new Random(1).nextBytes(noise);
        String text = new String(noise, ISO_8859_1);
        CompletableFuture<Tcp> sending = Wait.aside(() -> client.send(text).halfClose());
        assertThat(server.rest().equals(text)).isTrue();
        sending.join();
        server.send("late answer").close();
        assertThat(client.rest()).isEqualTo("late answer");
        app.awaitEnd(flow);
    }

    @Test
    void aResetIsPassedOnAsAReset() {
        server.reset();
        client.expectReset();
        assertThat(Instance.texts(app.watch(flow, "event"), "event")).containsExactly("connect", "reset");
    }

    @Test
    void aLateWatcherGetsTheHistoryAndThenWhatFollows() {
        client.send("CO");
        server.expect("CO");
        client.send("NN\n");
        server.expect("NN\n");
        try (Ws watcher = app.ws("/ws/watch?flow=" + flow)) {
            assertThat(watcher.json().get("entries").findValuesAsText("type"))
                    .as("reads and messages are different things")
                    .containsExactly("event", "read", "read", "wire");
            assertThat(watcher.json().get("live").asBoolean()).isTrue();
            server.send("CSID:9AF\n");
            JsonNode offer = watcher.json().get("entries").get(1);
            assertThat(offer.get("state").asText()).isEqualTo("Id offered");
            assertThat(offer.get("fields").get(1).toString())
                    .contains("\"name\":\"session\",\"offset\":5,\"length\":3,\"value\":\"9AF\"");
        }
    }

    @Test
    void aWrongByteIsMarkedWithWhoseFaultItIs() {
        server.send("CSID:9AG\n");
        client.line();
        JsonNode problem = app.watch(flow, "wire").get(0).get("problems").get(0);
        assertThat(List.of("fault", "offset", "expected", "rule"))
                .extracting(field -> problem.get(field).asText())
                .containsExactly("server", "5", "a hexadecimal id", "toenail.server.format");
    }

    @Test
    void secretsAreRelayedButNeverRecorded() {
        String login = "<auth xmlns='urn:ietf:params:xml:ns:xmpp-sasl' mechanism='PLAIN'>AGFubgBodW50ZXIy</auth>";
        try (Tcp xmpp = app.tcp("xmpp");
                Tcp far = upstream.accepted()) {
            String id = app.flows().get(0).get("id").asText();
            app.faults(id, "{'slice':70,'next':'duplicate','from':'client'}");
            xmpp.send(login);
            far.expect(login + login);
            assertThat(app.watch(id).toString() + app.text("api/flows/" + id + "/capture.pcapng"))
                    .contains("****************")
                    .doesNotContain("AGFu", Text.hex(Text.bytes("AGFu")), Text.hex(Text.bytes("ZXIy")));
        }
    }

    @Test
    void exportsKeepAPeersTextAsText() {
        client.send("TURN:<script>alert(1)</script>;\u001b[2J\n");
        server.line();
        assertThat(app.text("api/flows/" + flow + "/transcript.txt"))
                .contains("<script>alert(1)</script>;\\x1b[2J")
                .doesNotContain("\u001b");
        assertThat(app.text("api/flows/" + flow + "/diagram.mmd"))
                .startsWith("sequenceDiagram")
                .contains("P0-xP1: TURN#58;#60;script#62;")
                .doesNotContain("<script");
        String drawn = Wait.unchecked(() -> DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new ByteArrayInputStream(app.bytes("api/flows/" + flow + "/diagram.svg"))))
                .getDocumentElement()
                .getTextContent();
        assertThat(drawn).contains("<script>alert(1)</script>");
    }

    @Test
    void rawWebSocketsWorkAsWithWebsockify() {
        try (Ws ws = app.ws("/ws/raw?token=toenail", "Sec-WebSocket-Protocol: base64, binary");
                Tcp far = upstream.accepted()) {
            assertThat(ws.response).contains("Sec-WebSocket-Protocol: binary");
            ws.send(Ws.BINARY, "CONN\n\u00ff").say("é");
            far.expect("CONN\n\u00ff\u00c3\u00a9").send("CSID:1\n").close();
            assertThat(ws.frame()).isEqualTo(new Ws.Frame(Ws.BINARY, "CSID:1\n"));
            assertThat(ws.closeCode()).isEqualTo(1000);
            assertThat(app.flows().get(0).get("source").asText()).isEqualTo("websocket");
        }
    }

    @Test
    void aRawWebSocketThatClosesTakesItsTcpConnectionAlong() {
        try (Ws ws = app.ws("/ws/raw?protocol=toenail");
                Tcp far = upstream.accepted()) {
            assertThat(ws.response).doesNotContain("Sec-WebSocket-Protocol");
            ws.send(Ws.BINARY, "x".repeat(100_000)).send(Ws.CLOSE, Tcp.hex("03e8"));
            assertThat(far.rest()).hasSize(100_000);
        }
    }

    @Test
    void anUnreachableServerCloses1011AndAnUnknownTokenIs400() {
        try (Ws unreachable = app.ws("/ws/raw?token=tlv");
                Ws unknown = app.ws("/ws/raw?token=chess")) {
            assertThat(unreachable.closeCode()).isEqualTo(1011);
            assertThat(unknown.status()).isEqualTo(400);
        }
    }
}
