package tictacwire.check.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tictacwire.net.Link;
import tictacwire.net.Transport;
import tictacwire.net.socket.TcpTransport;
import tictacwire.support.Programs;
import tictacwire.support.Wait;

/** A port can be bound when the next program needs it, whatever else the machine is doing. */
class FixedPortTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    /**
     * Leaves the port in TIME_WAIT, as a server does that closes first. Another process does it, since our own sockets
     * may live on in a child that some other test is starting.
     *
     * @param from the client's port, which must be none that the system gives to other connections
     */
    static void leaveInTimeWait(int port, int from) {
        Programs.run("perl", "-MIO::Socket::INET", "-e", """
                my ($port, $from) = @ARGV;
                my $server = IO::Socket::INET->new(LocalAddr => "127.0.0.1:$port", Listen => 1) or die $!;
                my $client = IO::Socket::INET->new(PeerAddr => "127.0.0.1:$port", LocalPort => $from, ReuseAddr => 1) or die $!;
                close $server->accept;
                <$client>;
                """, String.valueOf(port), String.valueOf(from));
        assertThat(FreePorts.isFree(port)).isFalse();
    }

    @Test
    void timeWaitIsEndedWithoutAWait() {
        int port = FreePorts.take();
        leaveInTimeWait(port, FreePorts.take());
        assertThat(FixedPort.clean(port)).isTrue();
        assertThat(FreePorts.isFree(port)).isTrue();
    }

    @Test
    void whileAnotherSocketHoldsTheClientsPortTheUserIsToldOfTheWait() throws IOException {
        int port = FreePorts.take();
        int from = FreePorts.take();
        leaveInTimeWait(port, from);
        List<String> notes = new ArrayList<>();
        ServerSocket other = new ServerSocket(from, 1, LOOPBACK);
        try (other) {
            FixedPort.awaitClean(port, note -> {
                notes.add(note);
                Wait.unchecked(() -> {
                    other.close();
                    return null;
                });
            });
        }
        assertThat(notes).singleElement().asString().startsWith("Closed connections still hold port " + port);
        assertThat(FreePorts.isFree(port)).isTrue();
    }

    @Test
    void aPortOnWhichSomethingListensIsNotWaitedFor() throws IOException {
        List<String> notes = new ArrayList<>();
        try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK)) {
            assertThat(FixedPort.clean(server.getLocalPort())).isFalse();
            FixedPort.awaitClean(server.getLocalPort(), notes::add);
        }
        assertThat(notes).isEmpty();
    }

    /** Linux lets connections to different servers share a port. Without the request, about ten of these would. */
    @Test
    void aConnectionThatAsksForItsOwnPortSharesItWithNoOther() throws IOException {
        int count = 400;
        List<Socket> others = new ArrayList<>();
        List<Integer> ours = new ArrayList<>();
        try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK);
                Transport transport = new TcpTransport()) {
            for (int i = 0; i < count; i++) {
                // Connections to one server get ports in a row, so each has a server of its own.
                try (ServerSocket elsewhere = new ServerSocket(0, 1, LOOPBACK)) {
                    others.add(new Socket(LOOPBACK, elsewhere.getLocalPort()));
                    others.add(elsewhere.accept());
                }
            }
            for (int i = 0; i < count; i++) {
                Link link = transport.connect((InetSocketAddress) server.getLocalSocketAddress(), 30_000, null, true);
                try (Socket accepted = server.accept()) {
                    ours.add(accepted.getPort());
                    link.reset();
                }
            }
            assertThat(ours)
                    .hasSize(count)
                    .doesNotContainAnyElementsOf(
                            others.stream().map(Socket::getLocalPort).toList());
        } finally {
            for (Socket other : others) {
                other.setSoLinger(true, 0);
                other.close();
            }
        }
    }
}
