package tictacwire.abuse;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tictacwire.protocol.Samples;
import tictacwire.support.Gamer;
import tictacwire.support.Instance;
import tictacwire.support.Jar;
import tictacwire.support.Stub;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;
import tictacwire.support.Ws;

/** The jar under a small heap. A game that began before each assault must finish after it. */
class AbuseIT {
    private static final List<String> SMALL_HEAP = List.of("-Xmx64m", "-XX:+ExitOnOutOfMemoryError");
    /** Several times the heap, and far more than the kernel's buffers hold. */
    private static final long FLOOD_BYTES = 256L << 20;

    private static final Stub UPSTREAM = Stub.manual();
    private static Jar jar;
    private static Jar relay;

    private final Map<Gamer, JsonNode> bystanders = new HashMap<>();

    @BeforeAll
    static void start() {
        jar = new Jar(List.of(), SMALL_HEAP, "--browser-timeout", "600");
        relay = new Jar(List.of(), SMALL_HEAP, "--browser-timeout", "600", "--upstream", "line=" + UPSTREAM.address());
    }

    @AfterAll
    static void stop() {
        jar.close();
        relay.close();
        UPSTREAM.close();
        assertThat(jar.log() + relay.log()).doesNotContain("ERROR", "Exception");
    }

    @BeforeEach
    void seatBystanders() {
        for (Jar instance : List.of(jar, relay)) {
            Gamer gamer = instance.play("protocol=toenail");
            bystanders.put(gamer, gamer.myTurn());
        }
    }

    @AfterEach
    void theBystandersFinishAndEverythingIsCleanedUp() {
        bystanders.forEach((gamer, state) -> {
            JsonNode end = gamer.moveAnywhere(state).playOut();
            assertThat(end.get("result").asText()).isEqualTo(Gamer.resultOf(end));
            gamer.close();
        });
        Wait.until(() -> Stream.of(jar, relay)
                .allMatch(
                        one -> one.metric("tictacwire_connections") == 0 && one.metric("tictacwire_flows_live") == 0));
    }

    /** Sends until the far side stops taking bytes, and asserts that it does stop. */
    private static void assertIsStopped(Runnable send, int bytesEach) {
        AtomicLong sent = new AtomicLong();
        CompletableFuture<Long> flood = Wait.aside(() -> {
            while (sent.addAndGet(bytesEach) < FLOOD_BYTES) {
                send.run();
            }
            return sent.get();
        });
        for (long before = -1; before != sent.get(); Wait.pause(1000)) {
            before = sent.get();
        }
        assertThat(flood).isNotDone();
    }

    @Test
    void endlessLines() {
        for (String id : Instance.IDS) {
            try (Tcp tcp = jar.tcp(id)) {
                tcp.send((id.equals("xmpp") ? "<a>" : "") + "1".repeat(2_000_000));
                // A liang client's moves wait for a game that never starts, up to a limit.
                assertThat(tcp.rest()).hasSizeLessThan(1000);
            }
        }
    }

    @Test
    void aConnectionFloodOfClientsThatSendAByteASecond() {
        List<Tcp> slow = Instance.IDS.stream()
                .map(jar::tcpPort)
                .flatMap(port -> Stream.generate(() -> new Tcp(port)).limit(300))
                .toList();
        for (String piece : List.of("\5", "\0")) {
            slow.forEach(tcp -> Wait.aside(() -> tcp.send(piece))
                    .exceptionally(refused -> tcp)
                    .join());
            Wait.pause(1000);
        }
        assertThat(jar.metric("tictacwire_connections")).isGreaterThan(600);
        slow.forEach(Tcp::reset);
    }

    @Test
    void resetsAtEveryStepOfEveryProtocolFromEitherSide() {
        for (String id : Instance.IDS) {
            List<JsonNode> script;
            try (Gamer gamer = jar.play("protocol=" + id)) {
                gamer.playOut();
                script = gamer.seen.stream()
                        .filter(message -> message.has("hex"))
                        .toList();
            }
            int port = jar.tcpPort(id);
            for (int step = 0; step <= script.size(); step++) {
                Tcp client = new Tcp(port);
                client.send(sentBy("client", script.subList(0, step))).reset();
                try (Gamer gamer = jar.play(
                        "pace=0&protocol=" + id + "&opponent=" + (Instance.IDS.indexOf(id) < 3 ? "bot" : "human")
                                + "&server=" + UPSTREAM.address(),
                        "Authorization: Bearer " + Instance.KEY)) {
                    UPSTREAM.accepted()
                            .send(sentBy("server", script.subList(0, step)))
                            .reset();
                    // A tlv client that was answered tries a new connection.
                    if (!id.equals("tlv")) {
                        assertThat(gamer.ws.closeCode()).isEqualTo(1000);
                    }
                }
                if (id.equals("tlv")) {
                    UPSTREAM.dropUnclaimed();
                }
            }
        }
    }

    private static String sentBy(String side, List<JsonNode> messages) {
        return Tcp.hex(messages.stream()
                .filter(message -> message.get("from").asText().equals(side))
                .map(message -> message.get("hex").asText())
                .collect(Collectors.joining()));
    }

    @Test
    void anEndlessWebSocketFrameIsNeverHeldWhole() {
        try (Gamer gamer = jar.play("protocol=line")) {
            gamer.ws.tcp.send(Tcp.hex("81 ff 00000000 40000000 00000000") + " ".repeat(100_000));
            assertThat(gamer.ws.closeCode()).isEqualTo(1009);
        }
    }

    @Test
    void aClientThatNeverReadsItsAnswersIsStopped() {
        try (Tcp deaf = jar.tcp("xmpp")) {
            Samples.BY_NAME.get("xmpp").stream()
                    .filter(line -> line.startsWith("C"))
                    .limit(5)
                    .forEach(line -> deaf.send(line.substring(1)));
            String requests =
                    ("<iq type='get' id='" + "x".repeat(8000) + "'><ping xmlns='urn:xmpp:ping'/></iq>").repeat(8);
            assertIsStopped(() -> deaf.send(requests), requests.length());
        }
    }

    @Test
    void onEveryRelayedPathASideThatDoesNotReadStopsTheOther() {
        String chunk = "x".repeat(65_000);
        try (Tcp client = relay.tcp("line");
                Tcp server = UPSTREAM.accepted();
                Ws ws = relay.ws("/ws/raw?token=line");
                Tcp behind = UPSTREAM.accepted()) {
            Stream.<Runnable>of(
                            () -> client.send(chunk),
                            () -> server.send(chunk),
                            () -> ws.send(Ws.BINARY, chunk),
                            () -> behind.send(chunk))
                    .map(send -> Wait.aside(() -> {
                        assertIsStopped(send, chunk.length());
                        return send;
                    }))
                    .toList()
                    .forEach(CompletableFuture::join);
            assertThat(server.read(20_000_000))
                    .as("reading again lets the sender go on")
                    .hasSize(20_000_000);
        }
    }

    @Test
    void anUpstreamThatFloodsABrowserWhichDoesNotReadIsStopped() {
        try (Gamer gamer = relay.play("protocol=line&manual=on");
                Tcp server = UPSTREAM.accepted()) {
            String lines = ("x".repeat(999) + "\n").repeat(60);
            assertIsStopped(() -> server.send(lines), lines.length());
            assertThat(gamer.next("wire").get("problems")).isNotEmpty();
        }
    }

    @Test
    void aStalledWatcherIsResynchronisedAndToldAndTheGameNeverWaitsForIt() {
        try (Tcp client = relay.tcp("line");
                Tcp server = UPSTREAM.accepted();
                Ws watcher = relay.ws(
                        "/ws/watch?flow=" + relay.flows().get(0).get("id").asText())) {
            Wait.until(() -> watcher.json().has("report"));
            String lines = ("x".repeat(999) + "\n").repeat(60);
            for (int i = 0; i < 150; i++) {
                client.send(lines);
                server.expect(lines);
                Wait.pause(10);
            }
            assertThat(Stream.generate(watcher::json)
                            .filter(message -> message.has("reason"))
                            .findFirst()
                            .orElseThrow()
                            .get("type")
                            .asText())
                    .isEqualTo("reset");
        }
    }

    @Test
    void aFloodOfOneByteMessagesCanStillBeListedAndExported() {
        try (Tcp client = relay.tcp("line");
                Tcp server = UPSTREAM.accepted()) {
            CompletableFuture<Tcp> sending = Wait.aside(() -> client.send("\n".repeat(2_000_000)));
            server.read(2_000_000);
            sending.join();
            String flow = relay.flows().get(0).get("id").asText();
            assertThat(relay.text("api/flows/" + flow + "/transcript.txt")).contains("Only the first");
            assertThat(relay.bytes("api/flows/" + flow + "/capture.pcapng").length)
                    .isGreaterThan(2_000_000);
            try (Ws watcher = relay.ws("/ws/watch?flow=" + flow)) {
                assertThat(watcher.json().get("entries")).isNotEmpty();
            }
        }
    }

    @Test
    void afterTenThousandConnectionsSocketsThreadsAndHeapAreBack() {
        List<Integer> ports = Instance.IDS.stream().map(jar::tcpPort).toList();
        IntConsumer churn = count -> {
            for (int i = 0; i < count; i++) {
                if (i % 7 == 6) {
                    try (Gamer gamer = jar.play("protocol=" + Instance.IDS.get(i % 6))) {
                        gamer.myTurn();
                    }
                } else {
                    try (Tcp tcp = new Tcp(ports.get(i % 7))) {
                        tcp.send("CONN\n").halfClose().rest();
                    }
                }
            }
            Wait.until(() -> jar.metric("tictacwire_flows_live") == 1);
        };
        churn.accept(1000);
        double heap = jar.liveHeap();
        double files = jar.metric("process_files_open_files");
        double threads = jar.metric("jvm_threads_live_threads");
        churn.accept(10_000);
        Wait.until(() -> jar.metric("process_files_open_files") <= files);
        assertThat(jar.metric("jvm_threads_live_threads")).isLessThanOrEqualTo(threads + 4);
        // A leak of a hundred bytes for each connection would pass this mark.
        assertThat(jar.liveHeap()).isLessThan(heap + 1_000_000);
    }
}
