package tictacwire.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tictacwire.support.Instance;
import tictacwire.support.Jar;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;

/** The server's CPU for 60 players and for a wall that shows them, by thread: the difference of two runs is mostly noise. */
final class WallBench {
    private static final int PLAYERS = 60;
    private static final int ROUNDS = 5;
    private static final int SECONDS = 10;
    private static final String GAME_THREADS = "loop|courier|log";
    /** A lightly loaded JVM goes on compiling for minutes, in bursts larger than the load. */
    private static final String OTHER_THREADS = "(?!C[12] Compiler|(" + GAME_THREADS + ")$).*";
    /** As in the page. */
    private static final Map<String, Integer> POLL_MILLIS =
            Map.of("api/class/wall", 700, "api/class", 2000, "api/waiting", 2000);

    private WallBench() {}

    static void run() throws IOException {
        System.out.println("| a move every | CPU of the players | CPU of the wall | ratio |\n|---|---|---|---|");
        for (int pace : List.of(1, 4)) {
            try (Jar jar = GameBench.start();
                    Reactor reactor = new Reactor()) {
                measure(jar, reactor, pace);
            }
        }
    }

    private static void measure(Jar jar, Reactor reactor, int pace) {
        Crowd crowd = new Crowd(reactor, jar.port(), pace);
        for (int i = 0; i < PLAYERS; i++) {
            crowd.seat(Instance.IDS.get(i % Instance.IDS.size()) + "&wire=off&name=Player" + i, true);
            reactor.run((double) pace / PLAYERS);
        }
        List<Double> players = new ArrayList<>();
        List<Double> wall = new ArrayList<>();
        for (int round = -ROUNDS; round < ROUNDS; round++) {
            double games = Usage.threadSeconds(jar.process, GAME_THREADS);
            double others = Usage.threadSeconds(jar.process, OTHER_THREADS);
            List<CompletableFuture<String>> polls = POLL_MILLIS.keySet().stream()
                    .map(path -> Wait.aside(() -> poll(jar, path)))
                    .toList();
            reactor.run(SECONDS);
            polls.forEach(CompletableFuture::join);
            if (round >= 0) {
                players.add((Usage.threadSeconds(jar.process, GAME_THREADS) - games) * 1000 / SECONDS);
                wall.add((Usage.threadSeconds(jar.process, OTHER_THREADS) - others) * 1000 / SECONDS);
            }
        }
        assertThat(jar.get("api/class/wall").get("players")).hasSize(PLAYERS);
        assertThat(crowd.failures).isZero();
        System.out.printf(
                Locale.ROOT,
                "| %d s | %.1f ms/s | %.1f ms/s | %.2f |%n",
                pace,
                Latencies.median(players),
                Latencies.median(wall),
                Latencies.median(wall) / Latencies.median(players));
    }

    private static String poll(Jar jar, String path) {
        try (Tcp http = new Tcp(jar.port())) {
            for (int i = 0; i < SECONDS * 1000 / POLL_MILLIS.get(path); i++) {
                String head = http.send(
                                "GET /" + path + " HTTP/1.1\r\nHost: localhost\r\nAccept-Encoding: gzip\r\n\r\n")
                        .readThrough("\r\n\r\n");
                assertThat(head).startsWith("HTTP/1.1 200");
                Matcher length = Pattern.compile("(?i)content-length: (\\d+)").matcher(head);
                if (length.find()) {
                    http.read(Integer.parseInt(length.group(1)));
                } else {
                    http.readThrough("\r\n0\r\n\r\n");
                }
                Wait.pause(POLL_MILLIS.get(path) - 5);
            }
        }
        return path;
    }
}
