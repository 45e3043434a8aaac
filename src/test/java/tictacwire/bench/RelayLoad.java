package tictacwire.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import tictacwire.support.Programs;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;

/** Runs scripts/tools/relay-load.c. A generator in Java takes so much of the CPU that it hides how the relays differ. */
final class RelayLoad {
    /** Each run has an echo server of its own on this port. */
    final int echoPort = Tcp.freePort();

    record Result(double roundTrips, double medianMicros) {}

    /** @param path null for plain TCP */
    Result run(int port, String path, int connections, double seconds) {
        String[] figures = Programs.run(
                        command(port, path, connections, seconds).toArray(String[]::new))
                .strip()
                .split(" ", -1);
        return new Result(Double.parseDouble(figures[0]), Double.parseDouble(figures[1]));
    }

    /** Measures something while so many connections are open and idle. */
    double whileIdle(int port, String path, int connections, DoubleSupplier measure) {
        return Wait.unchecked(() -> {
            Process load = new ProcessBuilder(command(port, path, connections, 0))
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try {
                assertThat(load.inputReader().readLine()).isEqualTo("connected");
                return measure.getAsDouble();
            } finally {
                Programs.stop(load);
            }
        });
    }

    private List<String> command(int port, String path, int connections, double seconds) {
        return List.of(
                "target/relay-load",
                "" + echoPort,
                "" + port,
                Objects.requireNonNullElse(path, "-"),
                "" + connections,
                "" + seconds);
    }
}
