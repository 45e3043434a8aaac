package tictacwire.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import tictacwire.support.Jar;
import tictacwire.support.Programs;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;

/** Five-byte round trips through each relay to an echo server, in turn and in several rounds. */
final class RelayBench {
    private static final int ROUNDS = 21;
    private static final int JVM_WARM_UPS = 20;
    private static final double ROUND_SECONDS = 1;
    private static final int BULK_ROUNDS = 7;
    private static final int BULK_WARM_UPS = 2;
    private static final int IDLE_CONNECTIONS = 300;

    private final RelayLoad load = new RelayLoad();

    /** @param path null where the relay speaks plain TCP */
    private record Relay(String name, Process process, int port, String path, List<Double> rates, List<Double> trips) {
        Relay(String name, Process process, int port, String path) {
            this(name, process, port, path, new ArrayList<>(), new ArrayList<>());
        }
    }

    private RelayBench() {}

    static void run(Path folder) {
        RelayBench bench = new RelayBench();
        withRelays(folder, bench.load.echoPort, bench::compare);
    }

    static void bulk(Path folder) throws IOException {
        try (BulkBench bulk = new BulkBench()) {
            withRelays(folder, bulk.port(), (relays, jar) -> {
                for (int round = 0; round < BULK_WARM_UPS + BULK_ROUNDS; round++) {
                    for (Relay relay : relays) {
                        relay.rates().add(bulk.megabytesPerSecond(relay.port(), relay.path(), true, 2));
                        relay.trips().add(bulk.megabytesPerSecond(relay.port(), relay.path(), false, 2));
                    }
                }
                System.out.println("| relay | MB/s to the server | MB/s to the client |\n|---|---|---|");
                relays.forEach(relay -> System.out.printf(
                        "| %s | %s | %s |%n", relay.name(), afterWarmUp(relay.rates()), afterWarmUp(relay.trips())));
                Relay ours = relays.get(0);
                Profile.print(
                        new Profile("a MB to the server", jar, () -> bulk.megabytes(ours.port(), ours.path(), true, 4)),
                        new Profile(
                                "a MB to the client", jar, () -> bulk.megabytes(ours.port(), ours.path(), false, 4)));
            });
        }
    }

    private static String afterWarmUp(List<Double> rates) {
        List<Double> warm = rates.subList(BULK_WARM_UPS, rates.size());
        return String.format(
                Locale.ROOT,
                "%,.0f (%,.0f to %,.0f)",
                Latencies.median(warm),
                Collections.min(warm),
                Collections.max(warm));
    }

    private static void withRelays(Path folder, int echo, BiConsumer<List<Relay>, Jar> measure) {
        List<Relay> relays = new ArrayList<>();
        try {
            try (Jar jar = Profile.start(List.of(), "--upstream", "lab7=127.0.0.1:" + echo)) {
                relays.add(new Relay("Tictacwire", jar.process, jar.port(), "/ws/raw?protocol=lab7"));
                relays.add(peer(
                        "websockify",
                        "/",
                        folder,
                        port -> List.of(Programs.require("websockify"), "127.0.0.1:" + port, "127.0.0.1:" + echo)));
                relays.add(peer(
                        "Node ws",
                        "/",
                        folder,
                        port -> List.of(Programs.require("node"), "scripts/tools/ws-relay.mjs", "" + port, "" + echo)));
                relays.add(peer(
                        "HAProxy, TCP",
                        null,
                        folder,
                        port -> List.of(
                                Programs.require("haproxy"),
                                "-db",
                                "-f",
                                Wait.unchecked(() -> Files.writeString(
                                                folder.resolve("haproxy.cfg"),
                                                "global\n maxconn 1000\nlisten relay\n mode tcp\n timeout connect 5s\n timeout client 1m\n timeout server 1m\n bind 127.0.0.1:"
                                                        + port + "\n server echo 127.0.0.1:" + echo + "\n"))
                                        .toString())));
                relays.add(new Relay("no relay", null, echo, null));
                measure.accept(relays, jar);
            }
        } finally {
            relays.stream().map(Relay::process).filter(Objects::nonNull).forEach(Programs::stop);
        }
    }

    private static Relay peer(String name, String path, Path folder, IntFunction<List<String>> command) {
        int port = Tcp.freePort();
        return new Relay(
                name,
                Programs.serve(
                        port, folder.resolve("peers.log"), command.apply(port).toArray(String[]::new)),
                port,
                path);
    }

    private void compare(List<Relay> relays, Jar jar) {
        Map<String, Double> memory = new HashMap<>();
        for (Relay relay : relays.subList(0, 4)) {
            memory.put(
                    relay.name(),
                    kilobytesPerConnection(
                            relay,
                            () -> relay.process().equals(jar.process)
                                    ? jar.liveHeap() / 1024
                                    : Usage.residentKilobytes(relay.process())));
        }
        relays.forEach(relay -> measure(relay, 100, 2));
        // In rounds like the measured ones, since the JVM compiles again when it first sees connections come and go.
        for (int round = 0; round < JVM_WARM_UPS; round++) {
            measure(relays.get(0), 100, ROUND_SECONDS);
            measure(relays.get(0), 1, 0.05);
        }
        for (int round = 0; round < ROUNDS; round++) {
            for (Relay relay : relays) {
                relay.rates().add(measure(relay, 100, ROUND_SECONDS).roundTrips() / ROUND_SECONDS);
                relay.trips().add(measure(relay, 1, 0.2).medianMicros());
            }
        }
        double ours = Latencies.median(relays.get(0).rates());
        System.out.println(
                "| relay | round trips/s, 100 connections | lowest to highest | Tictacwire's ratio | median round trip, 1 connection | KB per idle connection |\n|---|---|---|---|---|---|");
        for (Relay relay : relays) {
            double rate = Latencies.median(relay.rates());
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %,.0f | %,.0f to %,.0f | %.2f | %.0f us | %s |%n",
                    relay.name(),
                    rate,
                    Collections.min(relay.rates()),
                    Collections.max(relay.rates()),
                    ours / rate,
                    Latencies.median(relay.trips()),
                    memory.containsKey(relay.name())
                            ? String.format(Locale.ROOT, "%.1f", memory.get(relay.name()))
                            : "");
        }
        Profile.print(new Profile("a round trip", jar, () -> roundTrips(relays.get(0))));
        Relay limit = relays.get(3);
        double before = Usage.cpuSeconds(limit.process());
        double trips = roundTrips(limit);
        System.out.printf(
                Locale.ROOT,
                "%nHAProxy's CPU for a round trip: %.1f us%n",
                (Usage.cpuSeconds(limit.process()) - before) * 1e6 / trips);
    }

    private double roundTrips(Relay relay) {
        return measure(relay, 100, 5).roundTrips();
    }

    private double kilobytesPerConnection(Relay relay, DoubleSupplier kilobytes) {
        double few = load.whileIdle(relay.port(), relay.path(), 10, kilobytes);
        double many = load.whileIdle(relay.port(), relay.path(), 10 + IDLE_CONNECTIONS, kilobytes);
        return (many - few) / IDLE_CONNECTIONS;
    }

    private RelayLoad.Result measure(Relay relay, int connections, double seconds) {
        // The relay before may still be closing its connections.
        Wait.pause(250);
        return load.run(relay.port(), relay.path(), connections, seconds);
    }
}
