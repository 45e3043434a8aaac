package tictacwire.traffic;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import tictacwire.cli.InProcess;
import tictacwire.support.Stub;
import tictacwire.support.Tcp;

/** For tests with a plain socket on each side of a relay. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class Relayed {
    final Stub upstream = Stub.manual();
    final InProcess app = new InProcess(
            "--seed",
            "5",
            "--upstream",
            "toenail=" + upstream.address(),
            "--upstream",
            "xmpp=" + upstream.address(),
            "--upstream",
            "tlv=127.0.0.1:" + Tcp.freePort());
    Tcp client;
    Tcp server;
    String flow;

    @BeforeEach
    final void connect() {
        flow = app.flowOf(() -> client = app.tcp("toenail"));
        server = upstream.accepted();
    }

    @AfterEach
    final void disconnect() {
        client.close();
        server.close();
    }

    @AfterAll
    final void stop() {
        app.close();
        upstream.close();
    }
}
