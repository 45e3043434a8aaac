package tictacwire.abuse;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tictacwire.support.Gamer;
import tictacwire.support.Jar;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;
import tictacwire.support.Ws;

/** Many peers that each stay within their own limits, against a small heap. Ordinary players must go on. */
class BudgetIT {
    private static Jar jar;
    private final List<AutoCloseable> peers = new ArrayList<>();
    private Gamer bystander;
    private JsonNode state;

    @BeforeAll
    static void start() {
        jar = new Jar(List.of(), List.of("-Xmx96m", "-XX:+ExitOnOutOfMemoryError"), "--browser-timeout", "600");
    }

    @AfterAll
    static void stop() {
        jar.close();
        assertThat(jar.log()).doesNotContain("ERROR", "Exception");
    }

    @BeforeEach
    void seatABystander() {
        bystander = jar.play("protocol=xmpp");
        state = bystander.myTurn();
    }

    @AfterEach
    void allStillWorks() throws Exception {
        assertThat(Gamer.resultOf(bystander.moveAnywhere(state).playOut())).isNotEqualTo("open");
        assertThat(jar.text("healthz")).isEqualTo("ok\n");
        assertThat(jar.watch(bystander.flow(), "wire")).isNotEmpty();
        bystander.close();
        for (AutoCloseable peer : peers) {
            peer.close();
        }
        Wait.until(() -> jar.metric("tictacwire_budget_used_bytes") < 200_000);
    }

    private <T extends AutoCloseable> T keep(T peer) {
        peers.add(peer);
        return peer;
    }

    private String longFlow() {
        String flow = jar.flowOf(() -> keep(jar.tcp("line")));
        Tcp tcp = (Tcp) peers.get(peers.size() - 1);
        CompletableFuture<String> reading = Wait.aside(tcp::rest);
        tcp.send(("\1".repeat(999) + "\n").repeat(2000)).halfClose();
        reading.join();
        return flow;
    }

    @Test
    void unfinishedWebSocketMessagesAreShedWithAReason() {
        List<Gamer> holders = Stream.generate(() -> keep(jar.play("protocol=line&wire=off")))
                .limit(1500)
                .toList();
        holders.forEach(holder -> holder.ws.tcp.send(Tcp.hex("01 fe ff00 00000000") + " ".repeat(0xff00)));
        assertThat(holders.get(0).next("error").get("message").asText()).contains("short of memory");
        assertThat(holders.get(0).ws.closeCode()).isEqualTo(1013);
    }

    @Test
    void unfinishedStanzasAreShedWithAStreamError() {
        int port = jar.tcpPort("xmpp");
        List<Tcp> holders = Stream.generate(() -> keep(new Tcp(port).send("<a>" + "x".repeat(16_000))))
                .limit(1500)
                .toList();
        Tcp shed = Wait.value(() -> holders.stream()
                .filter(holder ->
                        Wait.unchecked(() -> holder.socket.getInputStream().available()) > 0)
                .findFirst()
                .orElse(null));
        assertThat(shed.rest())
                .contains("<stream:error><resource-constraint ", "short of memory")
                .endsWith("</stream:stream>");
    }

    @Test
    void watchersThatNeverReadGetLittle() {
        String flow = longFlow();
        IntStream.range(0, 60).forEach(i -> keep(jar.ws("/ws/watch?flow=" + flow)));
        try (Ws reader = jar.ws("/ws/watch?flow=" + flow)) {
            assertThat(Stream.generate(reader::frame)
                            .takeWhile(frame -> !frame.payload().contains("\"report\""))
                            .map(frame -> frame.payload().length()))
                    .hasSizeGreaterThan(100)
                    .allMatch(length -> length < 300_000);
        }
    }

    @Test
    void bodiesThatNeverFinishHoldNoThread() {
        for (int i = 0; i < 200; i++) {
            keep(new Tcp(jar.port()))
                    .send("POST /api/" + (i % 2 == 0 ? "checks" : "captures")
                            + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100000\r\n\r\n{");
        }
        assertThat(jar.post("api/captures", null, "no capture").statusCode()).isEqualTo(400);
    }

    @Test
    void downloadsThatAreNeverReadHoldNoThread() {
        String flow = longFlow();
        for (int i = 0; i < 45; i++) {
            keep(new Tcp(jar.port()))
                    .send("GET /api/flows/" + flow + "/capture.pcapng HTTP/1.1\r\nHost: localhost\r\n\r\n")
                    .expect("HTTP/1.1 200");
        }
    }

    @Test
    void idleHttpConnectionsAreShedOldestFirst() {
        List<Tcp> idle =
                Stream.generate(() -> keep(new Tcp(jar.port()))).limit(1500).toList();
        assertThat(idle.get(0).rest()).isEmpty();
        assertThat(idle.get(1499).send("GET /healthz HTTP/1.0\r\n\r\n").rest()).endsWith("ok\n");
    }
}
