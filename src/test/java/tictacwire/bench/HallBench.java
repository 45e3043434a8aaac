package tictacwire.bench;

import java.io.IOException;
import java.util.Locale;
import tictacwire.support.Instance;
import tictacwire.support.Jar;

/** Thousands of games at a move a second, in equal shares of the six protocols, from a cold start. */
final class HallBench {
    private static final int ARRIVAL_SECONDS = 5;
    private static final int SPELL_SECONDS = 15;

    private final Jar jar;
    private final Reactor reactor;
    private final Crowd crowd;
    private final int size;

    private HallBench(Jar jar, Reactor reactor, int size) {
        this.jar = jar;
        this.reactor = reactor;
        this.size = size;
        crowd = new Crowd(reactor, jar.port(), 1);
    }

    static void run() throws IOException {
        fill(500, 2);
        fill(5000, 8);
    }

    /** Every spell is printed: the first ones show the compiler at work, and the others the machine's noise. */
    private static void fill(int size, int spells) throws IOException {
        try (Jar jar = GameBench.start();
                Reactor reactor = new Reactor()) {
            HallBench hall = new HallBench(jar, reactor, size);
            hall.arrive();
            System.out.printf(
                    Locale.ROOT,
                    "| %,d games, second | moves served, of those offered | median answer | p99 | CPU per move | garbage per move | collector's pauses |%n|---|---|---|---|---|---|---|%n",
                    size);
            for (int spell = 0; spell < spells; spell++) {
                hall.measure(spell * SPELL_SECONDS);
            }
            Profile.print(new Profile("a move among " + size + " games", jar, hall::playSpell));
            hall.leave();
        }
    }

    private void arrive() {
        for (int i = 0; i < size; i++) {
            String id = Instance.IDS.get(i % Instance.IDS.size());
            reactor.after(ARRIVAL_SECONDS * 1_000_000_000L * i / size, () -> crowd.seat(id, true));
        }
        reactor.run(ARRIVAL_SECONDS);
    }

    /** Returns how many moves were served. */
    private double playSpell() {
        crowd.answers.clear();
        reactor.run(SPELL_SECONDS);
        return crowd.answers.count();
    }

    private void measure(int from) {
        double cpu = Usage.cpuSeconds(jar.process);
        CollectorLog before = CollectorLog.read();
        double moves = playSpell();
        CollectorLog after = CollectorLog.read();
        System.out.printf(
                Locale.ROOT,
                "| %d to %d | %.3f | %.1f ms | %.0f ms | %.0f us | %.1f KB | %.0f ms/s |%n",
                from,
                from + SPELL_SECONDS,
                moves / SPELL_SECONDS / size,
                crowd.answers.micros(0.5) / 1e3,
                crowd.answers.micros(0.99) / 1e3,
                (Usage.cpuSeconds(jar.process) - cpu) / moves * 1e6,
                (after.freedMegabytes() - before.freedMegabytes()) * 1024 / moves,
                (after.pauseMillis() - before.pauseMillis()) / SPELL_SECONDS);
    }

    private void leave() {
        double threads = Usage.threads(jar.process);
        double heap = jar.liveHeap() / (1 << 20);
        crowd.playOut();
        System.out.printf(
                Locale.ROOT,
                "%n%d of %,d games failed; %.0f threads; %.0f MB of live heap.%n%n",
                crowd.failures,
                crowd.games,
                threads,
                heap);
    }
}
