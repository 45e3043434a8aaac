package tictacwire.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import tictacwire.machine.Client;
import tictacwire.support.Jar;
import tictacwire.support.Programs;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;
import tictacwire.support.Ws;

/** Five-byte round trips through each relay to an echo server, in turn and in several rounds. */
final class RelayBench {
    private static final byte[] PAYLOAD = {5, 2, 1, '5', 1};
    private static final int ROUNDS = 9;
    private static final int BULK_ROUNDS = 7;
    private static final int BULK_WARM_UPS = 2;
    private static final int IDLE_CONNECTIONS = 300;

    private final Reactor reactor;

    /** @param path null where the relay speaks plain TCP */
    private record Relay(String name, Process process, int port, String path, List<Double> rates, List<Double> trips) {
        Relay(String name, Process process, int port, String path) {
            this(name, process, port, path, new ArrayList<>(), new ArrayList<>());
        }
    }

    private RelayBench(Reactor reactor) {
        this.reactor = reactor;
    }

    static void run(Path folder) throws IOException {
        try (Reactor reactor = new Reactor()) {
            withRelays(folder, reactor.echo(), new RelayBench(reactor)::compare);
        }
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
        // Only the JVM has a compiler that takes this long.
        relays.forEach(relay -> measure(relay, 100, relay.equals(relays.get(0)) ? 20 : 4));
        for (int round = 0; round < ROUNDS; round++) {
            for (Relay relay : relays) {
                relay.rates().add(measure(relay, 100, 2).count() / 2.0);
                relay.trips().add(measure(relay, 1, 0.5).micros(0.5));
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

    /** Counts from the first, as CPU time does. */
    private double roundTrips(Relay relay) {
        Latencies latencies = new Latencies();
        List<Reactor.Client> clients = connect(relay, 100, latencies);
        clients.forEach(Reactor.Client::opened);
        reactor.run(6);
        disconnect(clients);
        return latencies.count();
    }

    private double kilobytesPerConnection(Relay relay, DoubleSupplier kilobytes) {
        List<Reactor.Client> first = connect(relay, 10, null);
        double before = kilobytes.getAsDouble();
        List<Reactor.Client> idle = connect(relay, IDLE_CONNECTIONS, null);
        double after = kilobytes.getAsDouble();
        disconnect(first);
        disconnect(idle);
        return (after - before) / IDLE_CONNECTIONS;
    }

    private Latencies measure(Relay relay, int connections, double seconds) {
        Latencies latencies = new Latencies();
        List<Reactor.Client> clients = connect(relay, connections, latencies);
        clients.forEach(Reactor.Client::opened);
        reactor.run(0.5);
        latencies.clear();
        reactor.run(seconds);
        clients.forEach(Reactor.Client::close);
        reactor.run(0.5);
        return latencies;
    }

    private void disconnect(List<Reactor.Client> clients) {
        clients.forEach(Reactor.Client::close);
        reactor.run(1);
    }

    /** Each client makes one round trip and waits; its second {@code opened} sets it running. */
    private List<Reactor.Client> connect(Relay relay, int count, Latencies latencies) {
        AtomicInteger ready = new AtomicInteger();
        List<Reactor.Client> clients = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Reactor.Client client = reactor.new Client() {
                private int starts;
                private long sent;

                @Override
                void opened() {
                    starts++;
                    ping();
                }

                private void ping() {
                    sent = System.nanoTime();
                    send(PAYLOAD, Ws.BINARY);
                }

                @Override
                void received(ByteBuffer payload) {
                    if (payload.remaining() != PAYLOAD.length || payload.get(3) != '5') {
                        throw new IllegalStateException(relay.name() + " changed the bytes.");
                    }
                    if (starts == 1) {
                        ready.incrementAndGet();
                    } else {
                        latencies.add(System.nanoTime() - sent);
                        ping();
                    }
                }

                @Override
                void ended() {
                    throw new IllegalStateException(relay.name() + " closed a connection.");
                }
            };
            client.connect(relay.port(), relay.path());
            clients.add(client);
            reactor.run(0.002);
        }
        Wait.until(() -> {
            reactor.run(0.1);
            return ready.get() == count;
        });
        return clients;
    }
}
