package tictacwire.net.socket;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.Jetty;
import org.eclipse.jetty.websocket.core.CloseStatus;
import org.eclipse.jetty.websocket.core.CoreSession;
import org.eclipse.jetty.websocket.core.Frame;
import org.eclipse.jetty.websocket.core.FrameHandler;
import org.eclipse.jetty.websocket.core.server.WebSocketUpgradeHandler;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tictacwire.machine.Machine;
import tictacwire.net.Budget;
import tictacwire.net.Driver;
import tictacwire.net.Sink;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;
import tictacwire.support.Ws;

/** What the loop assumes of Jetty, which promises none of it. A new version of Jetty must pass here first. */
class LoopTest {
    private final List<Throwable> fatal = new CopyOnWriteArrayList<>();
    private final Loop loop = new Loop(100_000, fatal::add);
    private final Server jetty = new Server();
    private final List<String> events = new CopyOnWriteArrayList<>();
    private final CompletableFuture<CoreSession> socket = new CompletableFuture<>();
    private Port port;
    private Port web;

    @BeforeEach
    void start() throws Exception {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        web = new Port(loopback, 0);
        jetty.addConnector(loop.connector(jetty, new HttpConnectionFactory(), web));
        WebSocketUpgradeHandler upgrade = new WebSocketUpgradeHandler();
        upgrade.getConfiguration().setInputBufferSize(4096);
        upgrade.addMapping("/", (request, response, callback) -> new Frames());
        jetty.setHandler(upgrade);
        jetty.start();
        port = new Port(loopback, 0);
        port.accept(loop, link -> {
            note("open");
            link.whenClosed(() -> note("closed"));
            link.feed(new Echo(link));
        });
    }

    @AfterEach
    void stop() throws Exception {
        port.close();
        jetty.stop();
        assertThat(fatal).isEmpty();
    }

    private void note(String event) {
        events.add(loop.isCurrent() ? event : event + " off the loop");
    }

    private final class Echo implements Sink {
        private final TcpLink link;

        Echo(TcpLink link) {
            this.link = link;
        }

        @Override
        public void data(byte[] bytes) {
            note("data");
            if (bytes[0] == '!') {
                link.reset();
                note("after the reset");
            }
            link.data(bytes);
        }

        @Override
        public void end() {
            link.close();
        }

        @Override
        public void close() {}

        @Override
        public void reset() {}

        @Override
        public void throttle(boolean stop) {}
    }

    /** Reads nothing until a test asks for the first frame, and then all that follow. */
    private final class Frames implements FrameHandler {
        @Override
        public void onOpen(CoreSession session, Callback callback) {
            callback.succeeded();
            socket.complete(session);
        }

        @Override
        public void onFrame(Frame frame, Callback callback) {
            note("frame");
            loop.execute(() -> note("turn"));
            callback.succeeded();
            socket.join().demand();
        }

        @Override
        public void onError(Throwable cause, Callback callback) {
            callback.succeeded();
        }

        @Override
        public void onClosed(CloseStatus status, Callback callback) {
            callback.succeeded();
        }
    }

    /** Keeps the loop from turning while the work is done. */
    private void whileHeld(Runnable work) {
        CompletableFuture<Void> held = new CompletableFuture<>();
        CompletableFuture<Void> released = new CompletableFuture<>();
        loop.execute(() -> {
            held.complete(null);
            released.join();
        });
        held.join();
        work.run();
        released.complete(null);
    }

    @Test
    void jettyIsThePinnedVersion() throws IOException {
        assertThat(Files.readString(Path.of("pom.xml"))).contains("<jetty.version>" + Jetty.VERSION + "<");
    }

    @Test
    void jettysFirstTaskIsTheSelectingAndOursRunOnItInOrder() {
        whileHeld(() -> IntStream.range(0, 100).forEach(i -> loop.execute(() -> note("" + i))));
        Wait.until(() -> events.size() == 100);
        assertThat(events)
                .isEqualTo(IntStream.range(0, 100).mapToObj(String::valueOf).toList());
    }

    @Test
    void aConnectionOpensReadsAndClosesOnTheLoopAndItsCloseIsATaskOfItsOwn() {
        try (Tcp tcp = new Tcp(port.number())) {
            tcp.send("a").expect("a").send("!").expectReset();
        }
        Wait.until(() -> events.size() == 5);
        assertThat(events).containsExactly("open", "data", "data", "after the reset", "closed");
    }

    @Test
    void aWebSocketResumesOnTheLoopAndHasOneReadInEachTurn() {
        try (Ws flood = new Ws(web.number(), "/")) {
            // Each frame is 512 bytes, so that a read takes eight.
            IntStream.range(0, 80).forEach(i -> flood.send(Ws.BINARY, "x".repeat(504)));
            Wait.pause(100);
            loop.execute(socket.join()::demand);
            Wait.until(() -> events.size() == 160);
            assertThat(events).containsOnly("frame", "turn");
            assertThat(String.join(" ", events)).doesNotContain("frame ".repeat(17));
        }
    }

    @Test
    void aFloodOfConnectionsLeavesTurnsForThoseThatAreOpen() {
        List<Tcp> flood = new ArrayList<>();
        try (Tcp player = new Tcp(port.number()).send("a").expect("a")) {
            whileHeld(() -> {
                events.clear();
                Stream.generate(() -> new Tcp(port.number())).limit(400).forEach(flood::add);
                player.send("b");
            });
            Wait.until(() -> events.size() == 401);
            assertThat(events.indexOf("data")).isLessThanOrEqualTo(64);
        }
        flood.forEach(Tcp::close);
    }

    @Test
    void aBusyTurnAcceptsInProportion() {
        List<Tcp> all = Stream.generate(() -> new Tcp(port.number()).send("a").expect("a"))
                .limit(300)
                .collect(Collectors.toCollection(ArrayList::new));
        whileHeld(() -> {
            events.clear();
            all.forEach(busy -> busy.send("x"));
            Stream.generate(() -> new Tcp(port.number())).limit(250).forEach(all::add);
            loop.execute(new Runnable() {
                private int turns;

                @Override
                public void run() {
                    if (Collections.frequency(events, "open") < 250) {
                        turns++;
                        loop.execute(this);
                    } else {
                        note("turns " + turns);
                    }
                }
            });
        });
        String turns = Wait.value(() -> events.stream()
                .filter(event -> event.startsWith("turns"))
                .findFirst()
                .orElse(null));
        // Accepting and opening take a turn each; four shares of 64 would take three more.
        assertThat(Integer.parseInt(turns.substring(6))).isLessThanOrEqualTo(3);
        all.forEach(Tcp::close);
    }

    @Test
    void pastTheBudgetTheLargestHolderGoesAndSmallOnesNeverDo() {
        Budget budget = loop.budget();
        IntStream.range(0, 500).forEach(i -> budget.open(() -> note("small")).set(500));
        budget.open(() -> note("30")).set(30_000);
        budget.open(() -> note("60")).set(60_000);
        budget.open(() -> note("20")).set(20_000);
        Wait.until(() -> !events.isEmpty());
        assertThat(loop.ask(budget::used)).isEqualTo(50_000);
        assertThat(events).containsExactly("60");
    }

    @Test
    void anErrorInOneMachineEndsOnlyItsConnection() throws IOException {
        Port faulty = new Port(InetAddress.getLoopbackAddress(), 0);
        Machine machine = (Machine) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Machine.class}, (proxy, method, args) -> {
                    throw new StackOverflowError("On purpose.");
                });
        faulty.accept(loop, link -> {
            Driver driver = new Driver(loop, machine, new Driver.Context() {});
            driver.attach(link);
            link.feed(driver);
        });
        try (Tcp bystander = new Tcp(port.number());
                Tcp victim = new Tcp(faulty.number())) {
            victim.send("a").expectReset();
            bystander.send("a").expect("a");
        } finally {
            faulty.close();
        }
    }
}
