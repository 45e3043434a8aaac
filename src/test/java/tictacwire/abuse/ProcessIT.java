package tictacwire.abuse;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tictacwire.support.Gamer;
import tictacwire.support.Jar;
import tictacwire.support.Programs;
import tictacwire.support.Stub;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;
import tictacwire.support.Ws;

class ProcessIT {
    @Test
    void theJarRunsFromAnyFolderAndItsBannerHasNoNoise() {
        Function<String, String> run = flag -> Programs.run(
                Stream.concat(Jar.command(List.of()).stream(), Stream.of(flag)).toArray(String[]::new));
        assertThat(run.apply("--version")).matches("Tictacwire \\d+\\.\\d+\\.\\d+\\s+");
        assertThat(run.apply("--help")).contains("--upstream", "check", "decode");
        try (Jar jar = new Jar()) {
            assertThat(jar.text("healthz")).isEqualTo("ok\n");
            assertThat(jar.log()).startsWith("Tictacwire is at " + jar.url("")).hasLineCount(11);
            try (Tcp tcp = jar.tcp("lab7")) {
                tcp.send("12345").rest();
            }
            Wait.until(() -> jar.log()
                    .lines()
                    .anyMatch(line -> line.matches(
                            ".* flow=\\w+ protocol=lab7 source=tcp peer=127.0.0.1:\\d+ bytes=5 millis=\\d+")));
        }
    }

    @Test
    void theJarServesItsPageAndNothingElseOfItselfFromASmallHeap() {
        try (Jar jar = new Jar()) {
            assertThat(jar.text("")).contains("<title>Tictacwire</title>");
            assertThat(jar.text("vendor/lit-html.js")).contains("export");
            for (String path : List.of(
                    "js", "META-INF/MANIFEST.MF", "../META-INF/MANIFEST.MF", "js/%2e%2e/%2e%2e/META-INF/MANIFEST.MF")) {
                assertThat(jar.request("GET", path, null, new byte[0]).statusCode())
                        .as(path)
                        .isIn(400, 404);
            }
            assertThat(jar.liveHeap()).isLessThan(20_000_000);
        }
    }

    @Test
    void sigtermTellsEveryPlayerAndExitsWithinFiveSeconds() throws InterruptedException {
        try (Jar jar = new Jar();
                Gamer gamer = jar.play("protocol=line");
                Tcp toenail = jar.tcp("toenail");
                Ws raw = jar.ws("/ws/raw?token=liang");
                Ws watcher = jar.ws("/ws/watch?flow=" + gamer.flow())) {
            gamer.myTurn();
            raw.frame();
            String session = toenail.send("CONN\n").line().substring(5);
            jar.process.destroy();
            assertThat(jar.process.waitFor(5, TimeUnit.SECONDS)).isTrue();
            assertThat(gamer.next("error").get("message").asText()).contains("shutting down");
            assertThat(toenail.rest()).isEqualTo("DCON:" + session + "\n");
            assertThat(List.of(raw.closeCode(), watcher.closeCode())).containsExactly(1000, 1001);
            assertThat(jar.log()).doesNotContain("Exception");
        }
    }

    @Test
    void runningOutOfFileDescriptorsSparesRunningGamesAndPasses() {
        try (Jar jar = new Jar(List.of("sh", "-c", "ulimit -n 120; exec \"$@\"", "sh"), List.of("-Xmx64m"));
                Gamer gamer = jar.play("protocol=xmpp")) {
            JsonNode state = gamer.myTurn();
            int port = jar.tcpPort("line");
            List<Tcp> flood =
                    Stream.generate(() -> new Tcp(port)).limit(300).collect(Collectors.toCollection(ArrayList::new));
            Wait.until(() -> jar.log().contains("cannot accept"));
            flood.add(new Tcp(jar.port()));
            assertThat(Gamer.resultOf(gamer.moveAnywhere(state).playOut())).isNotEqualTo("open");
            flood.forEach(Tcp::close);
            try (Tcp next = new Tcp(port)) {
                assertThat(next.line()).startsWith("WELCOME");
            }
            Wait.until(() -> jar.metric("tictacwire_connections") == 1);
            try (Gamer late = jar.play("protocol=line")) {
                assertThat(Gamer.resultOf(late.playOut())).isNotEqualTo("open");
            }
        }
    }

    @Test
    void runningOutOfMemoryIsLoggedAndExitsNonZero() throws InterruptedException {
        try (Stub sink = new Stub(Tcp::rest);
                Jar jar = new Jar(
                        List.of(),
                        List.of("-Xmx48m"),
                        "--max-history",
                        "1000",
                        "--max-flow-history",
                        "1000",
                        "--upstream",
                        "line=" + sink.address());
                Tcp tcp = jar.tcp("line")) {
            Wait.detach(() -> IntStream.range(0, 2000).forEach(i -> tcp.send("x".repeat(65_000))));
            assertThat(jar.process.waitFor(60, TimeUnit.SECONDS)).isTrue();
            assertThat(jar.process.exitValue()).isEqualTo(70);
            assertThat(jar.log()).contains("Cannot go on");
        }
    }
}
