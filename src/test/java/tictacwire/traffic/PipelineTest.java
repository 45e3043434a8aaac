package tictacwire.traffic;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tictacwire.machine.Client;
import tictacwire.machine.Failure;
import tictacwire.machine.Protocol;
import tictacwire.machine.Setup;
import tictacwire.net.Driver;
import tictacwire.net.Link;
import tictacwire.net.address.Address;
import tictacwire.protocol.Catalog;
import tictacwire.referee.Message;
import tictacwire.simulation.Simulation;
import tictacwire.support.Tcp;
import tictacwire.traffic.decode.Decoder;
import tictacwire.traffic.decode.Entry;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.recording.Flows;
import tictacwire.traffic.tap.Faults;
import tictacwire.traffic.tap.Tap;

/** Our lab7 client on a driver and a tap, in memory, on both kinds of transport. */
class PipelineTest {
    private static final String NEW_GAME = Tcp.hex("05 00 00 ff ff");
    private static final String MOVE = Tcp.hex("05 01 01 35 00");

    private final Protocol lab7 = Catalog.STANDARD.game("lab7");
    private final Client<?> client = lab7.client(new Setup(Map.of(), null, false));
    private final List<String> heardByClient = new ArrayList<>();
    private final List<String> readByServer = new ArrayList<>();
    private Flow flow;

    private void connect(Simulation simulation, String... serversWrites) throws IOException {
        Address address = simulation.startServer(program -> {
            Tcp tcp = new Tcp(program.accept());
            Stream.of(serversWrites).forEach(tcp::send);
            Stream.generate(tcp::readOnce).takeWhile(read -> !read.isEmpty()).forEach(readByServer::add);
        });
        Link link = simulation.connect(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), address.port()), 0, null, false);
        flow = new Flow(lab7, new Flow.Origin(Flow.Source.CHECK, "", null, null, false), simulation::nanoTime);
        Driver driver = new Driver(simulation, client, new Driver.Context() {});
        Tap tap = new Tap(simulation, new Flows(1 << 20, 1 << 20), flow, driver, link, done -> {});
        client.setManual(true);
        client.listen(new Client.Listener() {
            @Override
            public void passed(Message message) {
                if (message.from() == SERVER) {
                    heardByClient.add(message.text());
                }
            }

            @Override
            public void finished(Failure failure) {}
        });
        client.connected(driver.attach(tap.from(CLIENT)));
        link.feed(tap.from(SERVER));
    }

    private void send(String bytes) {
        client.type(bytes.getBytes(ISO_8859_1));
    }

    private List<String> decoded() {
        return Decoder.decode(flow).entries().stream()
                .filter(Entry.WireMessage.class::isInstance)
                .map(entry -> Tcp.hex(((Entry.WireMessage) entry).hex()))
                .toList();
    }

    @Test
    void onAStreamAMessageMayGoOnInTheNextWrite() throws IOException {
        try (Simulation simulation = Simulation.ofStreams(Simulation.SEED)) {
            connect(simulation, MOVE.substring(0, 3), MOVE.substring(3));
            simulation.sleep(10);
            assertThat(heardByClient).containsExactly(MOVE);
            assertThat(decoded()).containsExactly(MOVE);
        }
    }

    @Test
    void whereTheTransportKeepsBoundariesAShortMessageDoesNotSpoilTheNext() throws IOException {
        try (Simulation simulation = Simulation.ofMessages(Simulation.SEED)) {
            connect(simulation, MOVE.substring(0, 3), MOVE);
            simulation.sleep(10);
            assertThat(heardByClient).containsExactly(MOVE.substring(0, 3), MOVE);
            assertThat(decoded()).containsExactly(MOVE.substring(0, 3), MOVE);
        }
    }

    @ParameterizedTest
    @CsvSource({"false, 2, 0, 2 2 1 2 2 1", "false, 0, 100, 10", "true, 2, 0, 5 5", "true, 0, 100, 5 5"})
    void onlyAStreamCanBeSlicedOrJoined(boolean boundaries, int slice, int join, String lengths) throws IOException {
        try (Simulation simulation =
                boundaries ? Simulation.ofMessages(Simulation.SEED) : Simulation.ofStreams(Simulation.SEED)) {
            connect(simulation);
            Faults.of(flow, 0).set(CLIENT, new Faults.Settings(0, 0, slice, join, false, false));
            send(NEW_GAME);
            simulation.sleep(60);
            send(MOVE);
            simulation.sleep(1000);
            assertThat(readByServer.stream().map(read -> "" + read.length())).containsExactly(lengths.split(" "));
            assertThat(String.join("", readByServer)).isEqualTo(NEW_GAME + MOVE);
        }
    }

    @Test
    void aDropTakesOneWholeMessageOfTheTransportWhateverItHolds() throws IOException {
        try (Simulation simulation = Simulation.ofMessages(Simulation.SEED)) {
            connect(simulation);
            Faults.of(flow, 0)
                    .apply(new Faults.Change(Map.of(CLIENT, Faults.Settings.NONE), Faults.MessageFault.DROP, null));
            send(NEW_GAME + "xy");
            send(MOVE);
            simulation.sleep(1000);
            assertThat(readByServer).containsExactly(MOVE);
        }
    }

    @Test
    void aDelayPassesOnTheSchedulersClock() throws IOException {
        try (Simulation simulation = Simulation.ofStreams(Simulation.SEED)) {
            connect(simulation);
            Faults.of(flow, 0).set(CLIENT, new Faults.Settings(9000, 0, 0, 0, false, false));
            send(NEW_GAME);
            assertThat(simulation.waitUntil(() -> !readByServer.isEmpty(), 8999))
                    .isFalse();
            simulation.sleep(2);
            assertThat(readByServer).containsExactly(NEW_GAME);
            assertThat(flow.latestMicros() - flow.startedMicros()).isEqualTo(9_000_000);
        }
    }
}
