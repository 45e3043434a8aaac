package tictacwire.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tictacwire.cli.InProcess;
import tictacwire.support.Gamer;
import tictacwire.support.Instance;
import tictacwire.support.Stub;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;
import tictacwire.support.Ws;

class LimitsTest {
    @Test
    void pastTheConnectionLimitEachProtocolRefusesInItsOwnWay() {
        try (InProcess app = new InProcess("--max-connections", "1")) {
            try (Gamer only = app.play("protocol=line")) {
                JsonNode state = only.myTurn();
                try (Tcp toenail = app.tcp("toenail");
                        Tcp xmpp = app.tcp("xmpp");
                        Tcp line = app.tcp("line");
                        Gamer late = app.play("protocol=line");
                        Ws raw = app.ws("/ws/raw?token=line")) {
                    assertThat(toenail.rest()).isEqualTo("RJCT:0:5\n");
                    assertThat(xmpp.rest()).contains("<resource-constraint");
                    assertThat(line.rest()).isEmpty();
                    assertThat(late.next("error").get("code").asText()).isEqualTo("full");
                    assertThat(raw.closeCode()).isEqualTo(1013);
                }
                only.moveAnywhere(state).playOut();
            }
            Wait.until(() -> app.metric("tictacwire_connections") == 0);
            assertThat(app.metric("tictacwire_refused_total")).isEqualTo(5);
            try (Tcp next = app.tcp("line")) {
                assertThat(next.line()).startsWith("WELCOME");
            }
        }
    }

    @Test
    void aFullLab7ServerStaysSilentUntilItsHandshakeTimesOut() {
        try (InProcess app = new InProcess("--max-connections", "1", "--handshake-timeout", "2");
                Tcp only = app.tcp("line")) {
            only.line();
            try (Tcp late = app.tcp("lab7")) {
                assertThat(late.send(Tcp.hex("05 00 00 ff ff")).expectSilence().rest())
                        .isEmpty();
            }
        }
    }

    @Test
    void tooManyMessagesWaitAndATooLargeOneEndsTheSocket() {
        try (InProcess app = new InProcess("--max-message-rate", "5");
                Gamer gamer = app.play("protocol=line")) {
            gamer.myTurn();
            for (int i = 0; i < 12; i++) {
                gamer.ws.say("{'type':'templates'}");
            }
            assertThat(Stream.generate(gamer.ws::json)
                            .limit(14)
                            .map(message -> message.path("code").asText("answer")))
                    .containsOnly("answer", "too-fast")
                    .filteredOn("answer"::equals)
                    .hasSize(12);
            gamer.ws.say("{'type':'send','text':'" + "x".repeat(70_000) + "'}");
            assertThat(gamer.ws.closeCode()).isEqualTo(1009);
        }
    }

    @Test
    void aBrowserThatVanishesWithoutClosingIsNoticedAndOneThatAnswersIsKept() {
        try (InProcess app = new InProcess("--browser-timeout", "2");
                Gamer gone = app.play("protocol=line");
                Gamer thinking = app.play("protocol=line")) {
            JsonNode state = thinking.myTurn();
            CompletableFuture<JsonNode> answering = Wait.aside(thinking::playOut);
            app.awaitEnd(gone.flow());
            thinking.moveAnywhere(state);
            assertThat(answering.join().get("result").isNull()).isFalse();
        }
    }

    @Test
    void theHandshakeTimeOutSparesAPersonTypingOnThePage() {
        try (InProcess app = new InProcess("--handshake-timeout", "1");
                Gamer typing = app.play("protocol=toenail&manual=on")) {
            typing.next("state");
            try (Tcp raw = app.tcp("toenail")) {
                assertThat(raw.rest()).isEmpty();
            }
            typing.ws.say("{'type':'manual','on':false}");
            assertThat(typing.myTurn().get("you").asText()).isEqualTo("X");
        }
    }

    @Test
    void trimmedHistorySaysSoAndTheTotalHolds() {
        try (Stub sink = new Stub(Tcp::rest);
                InProcess app = new InProcess(
                        "--upstream", "xmpp=" + sink.address(), "--max-flow-history", "1", "--max-history", "2")) {
            for (int i = 0; i < 4; i++) {
                try (Tcp tcp = app.tcp("xmpp")) {
                    tcp.send("x".repeat(1_500_000)).halfClose().rest();
                }
            }
            JsonNode newest = app.flows().get(0);
            assertThat(newest.get("trimmed").asBoolean()).isTrue();
            assertThat(newest.get("bytes").asInt()).isEqualTo(1_500_000);
            assertThat(app.watch(newest.get("id").asText())
                            .get(0)
                            .get("summary")
                            .asText())
                    .contains("trimmed");
            assertThat(app.metric("tictacwire_history_bytes")).isBetween(1.0, 2.0 * 1024 * 1024);
        }
    }

    @Test
    void uploadsAndChecksAreBounded() {
        try (InProcess app = new InProcess("--max-upload", "1", "--max-checks", "1");
                Stub slow = Stub.manual()) {
            HttpResponse<byte[]> upload = app.request("POST", "api/captures", null, new byte[(1 << 20) + 1]);
            assertThat(upload.statusCode()).isEqualTo(413);
            assertThat(new String(upload.body(), UTF_8)).contains("over 1 MB");
            CompletableFuture<HttpResponse<byte[]>> running = Wait.aside(() ->
                    app.post("api/checks", Instance.KEY, "{'protocol':'line','server':'" + slow.address() + "'}"));
            try (Tcp held = slow.accepted()) {
                assertThat(app.post("api/checks", null, "{'protocol':'line'}").statusCode())
                        .isEqualTo(429);
                held.send("?\n");
            }
            assertThat(new String(running.join().body(), UTF_8)).contains("\"passed\":false");
        }
    }

    @Test
    void eachEventIsEncodedOnceForAllWatchers() {
        try (InProcess app = new InProcess();
                Tcp tcp = app.tcp("lab7")) {
            String flow = Wait.value(() -> app.flows().stream().findFirst().orElse(null))
                    .get("id")
                    .asText();
            List<Ws> watchers = Stream.generate(() -> app.ws("/ws/watch?flow=" + flow))
                    .limit(30)
                    .toList();
            watchers.forEach(watcher -> Wait.until(() -> watcher.json().has("report")));
            double before = app.metric("tictacwire_entries_encoded_total");
            tcp.send(Tcp.hex("05 00 01 35 09"));
            assertThat(watchers)
                    .allMatch(watcher -> watcher.json().get("entries").size() == 2);
            assertThat(app.metric("tictacwire_entries_encoded_total") - before).isEqualTo(2);
            watchers.forEach(Ws::close);
        }
    }
}
