package tictacwire.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import tictacwire.check.client.ClientCheck;
import tictacwire.check.client.Typing;
import tictacwire.check.programs.StudentClient;
import tictacwire.cli.InProcess;
import tictacwire.net.Address;
import tictacwire.net.TcpTransport;
import tictacwire.protocol.Catalog;
import tictacwire.support.Jar;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;

class ClientCheckTest {
    /** A client's switches, the worst verdict that it must get, and words of that verdict. */
    private static final String CLIENTS = """
            line                      | pass    | "reason":""
            line trusts-its-user      | pass    | "scenario":"goes on after a taken cell is typed","status":"pass","reason":""
            line by-itself            | pass    | No move is typed
            line by-itself slowly     | pass    | No move is typed
            line row-col              | pass    | "reason":""
            line one-read             | warning | one read for one message
            line hangs                | warning | neither ended nor dialled again
            line from-0               | fail    | one too low
            line nul                  | fail    | closing NUL
            tlv                       | pass    | never has two messages
            tlv own-count             | fail    | only its own
            lab7                      | pass    | kept the taken cell to itself
            lab7 trusts-its-user      | warning | Cell 2 is taken
            lab7 binary               | fail    | add '0'
            lab7 no-game-over         | fail    | closed without Game Over
            toenail trusts-its-user   | pass    | as O, moving second
            toenail one-read          | pass    | Nothing marks the end
            liang                     | pass    | as O, moving second
            liang swapped             | fail    | Row and column are swapped
            liang little-endian       | fail    | wrong order
            """;

    private static InProcess.Outcome check(String client) {
        String[] words = client.split(" ", 2);
        String classes = Wait.unchecked(() -> Path.of(StudentClient.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI()))
                .toString();
        String command = "exec '" + Jar.tool("java") + "' -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xshare:auto -cp '"
                + classes + "' " + StudentClient.class.getName() + " " + words[0] + " {port} "
                + (words.length > 1 ? words[1] : "");
        return InProcess.run(
                "check",
                words[0],
                "--client",
                "--run",
                command,
                "--format",
                "json",
                "--type",
                client.contains("row-col") ? "{row0} {col0}" : "{cell}");
    }

    @TestFactory
    Stream<DynamicTest> eachClientGetsItsVerdictAndCause() {
        ExecutorService pool = Executors.newFixedThreadPool(10);
        List<DynamicTest> tests = CLIENTS.lines()
                .map(line -> Stream.of(line.split("\\|", -1)).map(String::strip).toList())
                .map(row -> {
                    Future<InProcess.Outcome> outcome = pool.submit(() -> check(row.get(0)));
                    return DynamicTest.dynamicTest(row.get(0), () -> {
                        String out = outcome.get().out();
                        List<String> statuses = outcome.get().json().findValuesAsText("status");
                        assertThat(Stream.of("fail", "warning", "pass")
                                        .filter(statuses::contains)
                                        .findFirst())
                                .as(outcome.get().json().findValuesAsText("reason")
                                        + outcome.get().err())
                                .hasValue(row.get(1));
                        assertThat(out).contains(row.get(2));
                        assertThat(outcome.get().status()).isEqualTo(row.get(1).equals("fail") ? 1 : 0);
                    });
                })
                .toList();
        pool.shutdown();
        return tests.stream();
    }

    @Test
    void aClientThatNeverConnectsFailsWithItsOutput() {
        InProcess.Outcome outcome =
                InProcess.run("check", "line", "--client", "--run", "echo cannot reach {host}; exit 3");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).contains("ended before it connected", "status 3", "| cannot reach 127.0.0.1");
    }

    @Test
    void aClientThatConnectsTheMomentItIsAskedToIsHeard() throws IOException {
        int port = Tcp.freePort();
        List<Tcp> clients = new ArrayList<>();
        Report report = new ClientCheck(
                        Catalog.STANDARD.named("lab7"),
                        new ClientCheck.Settings(
                                null, new Address("127.0.0.1", port), new Patience(1000, 1000), Typing.DEFAULT),
                        new TcpTransport(),
                        Findings.Progress.NONE,
                        prompt -> clients.add(new Tcp(port).send(Tcp.hex("06 00 00 00 00"))))
                .run();
        clients.forEach(Tcp::close);
        assertThat(report.verdicts().get(0).status()).isEqualTo(Verdict.Status.PASS);
        assertThat(report.verdicts().get(1).toString()).contains("another version of the lab7 protocol");
    }

    @Test
    void withoutACommandItWaitsForAPersonsClient() {
        int port = Tcp.freePort();
        CompletableFuture<InProcess.Outcome> outcome = Wait.aside(
                () -> InProcess.run("check", "lab7", "127.0.0.1:" + port, "--client", "--start-timeout", "5"));
        try (Tcp tcp = Wait.value(() ->
                Wait.aside(() -> new Tcp(port)).exceptionally(refused -> null).join())) {
            tcp.send(Tcp.hex("06 00 00 00 00")).rest();
        }
        assertThat(outcome.join().out())
                .contains("Start your client against 127.0.0.1:" + port, "another version of the lab7 protocol");
    }
}
