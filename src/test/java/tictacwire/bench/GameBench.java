package tictacwire.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import tictacwire.support.Instance;
import tictacwire.support.Jar;
import tictacwire.support.Wait;

/** Whole games through the bridge and the hosted servers, in a 512 MB heap. */
final class GameBench {
    private static final int WATCHERS = 300;
    private static final int WARM_UP_ROUNDS = 4;
    private static final int ROUNDS = 5;

    private GameBench() {}

    static void run() throws IOException {
        try (Jar jar = start()) {
            compare(jar, Instance.IDS);
            Profile.print(profile(jar, "toenail"), profile(jar, "xmpp"));
            watched(jar);
        }
    }

    static Jar start(String... flags) {
        return Profile.start(
                List.of("-Xmx512m", "-XX:+ExitOnOutOfMemoryError", CollectorLog.FLAG),
                Stream.concat(Stream.of("--max-message-rate", "100000"), Stream.of(flags))
                        .toArray(String[]::new));
    }

    /** Two built-in protocols beside their descriptions, and the three that ship as descriptions. */
    static void described() {
        Path folder = Path.of("src/test/resources/descriptions").toAbsolutePath();
        List<String> ids = List.of("line", "line2", "liang", "liang2", "toal", "ttts", "deitel");
        try (Jar jar = start("--protocol-file", folder.resolve("line2.yaml") + "," + folder.resolve("liang2.yaml"))) {
            compare(jar, ids);
        }
    }

    /** A few seconds of games; all but the rate count those that were finished afterwards too. */
    private record Spell(double gamesPerSecond, int games, int moves, double micros, int failures) {}

    /** The protocols take turns, so that each meets the same compiler and the same noise. */
    private static void compare(Jar jar, List<String> ids) {
        Map<String, List<Spell>> spells = new LinkedHashMap<>();
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            for (String id : ids) {
                Spell spell = flatOut(jar, id, 3);
                if (round >= 0) {
                    spells.computeIfAbsent(id, any -> new ArrayList<>()).add(spell);
                }
            }
        }
        System.out.println(
                "| protocol | whole games/s, 100 at once | CPU per game | CPU per move | failed |\n|---|---|---|---|---|");
        spells.forEach((id, own) -> System.out.printf(
                Locale.ROOT,
                "| %s | %,.0f | %.0f us | %.0f us | %d |%n",
                id,
                median(own, Spell::gamesPerSecond),
                median(own, spell -> spell.micros() / spell.games()),
                median(own, spell -> spell.micros() / spell.moves()),
                own.stream().mapToInt(Spell::failures).sum()));
    }

    private static double median(List<Spell> spells, Function<Spell, Double> figure) {
        return Latencies.median(spells.stream().map(figure).toList());
    }

    private static Profile profile(Jar jar, String id) {
        return new Profile("a game of " + id, jar, () -> flatOut(jar, id, 10).games());
    }

    private static Spell flatOut(Jar jar, String id, double seconds) {
        try (Reactor reactor = new Reactor()) {
            double cpu = Usage.cpuSeconds(jar.process);
            Crowd crowd = new Crowd(reactor, jar.port(), 0);
            for (int i = 0; i < 100; i++) {
                crowd.seat(id, false);
            }
            reactor.run(seconds);
            double rate = crowd.games / seconds;
            crowd.playOut();
            double micros = (Usage.cpuSeconds(jar.process) - cpu) * 1e6;
            return new Spell(rate, crowd.games, crowd.answers.count(), micros, crowd.failures);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One player at 50 moves a second. The watchers read on a thread of their own, so as not to delay the measuring. */
    private static void watched(Jar jar) throws IOException {
        try (Reactor reactor = new Reactor();
                Reactor gallery = new Reactor()) {
            Crowd crowd = new Crowd(reactor, jar.port(), 0.02);
            String flow = jar.flowOf(() -> crowd.seat("toenail", true));
            reactor.run(1);
            AtomicLong frames = new AtomicLong();
            List<Reactor.Client> watchers = new ArrayList<>();
            for (int i = 0; i < WATCHERS; i++) {
                Reactor.Client watcher = gallery.new Client() {
                    @Override
                    void received(ByteBuffer payload) {
                        frames.incrementAndGet();
                    }
                };
                watcher.connect(jar.port(), "/ws/watch?flow=" + flow);
                watchers.add(watcher);
            }
            CompletableFuture<AtomicLong> reading = Wait.aside(() -> {
                gallery.run(21);
                return frames;
            });
            reactor.run(10);
            double encoded = jar.metric("tictacwire_entries_encoded_total");

            String with = answers(reactor, crowd);
            double median = crowd.answers.micros(0.5);
            double perMove = (jar.metric("tictacwire_entries_encoded_total") - encoded) / crowd.answers.count();
            long delivered = reading.join().get();
            watchers.forEach(Reactor.Client::close);
            gallery.run(0.1);
            reactor.run(2);
            String without = answers(reactor, crowd);
            System.out.printf(
                    Locale.ROOT,
                    "%nA player's answers with %d watchers: %s; unwatched: %s; ratio of medians %.2fx. %.1f entries encoded per move, %,d frames delivered.%n",
                    WATCHERS,
                    with,
                    without,
                    median / crowd.answers.micros(0.5),
                    perMove,
                    delivered);
        }
    }

    private static String answers(Reactor reactor, Crowd crowd) {
        crowd.answers.clear();
        reactor.run(10);
        return String.format(
                Locale.ROOT, "median %.0f us, p99 %.0f us", crowd.answers.micros(0.5), crowd.answers.micros(0.99));
    }
}
