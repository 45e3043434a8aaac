package tictacwire.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import tictacwire.cli.InProcess;

/** Other programs that tests run. A missing one fails the test; scripts/test installs them. */
public final class Programs {
    private Programs() {}

    public static Optional<Path> find(String... names) {
        List<String> folders = List.of((System.getenv("PATH") + ":/usr/sbin").split(File.pathSeparator, -1));
        return Stream.of(names)
                .flatMap(name -> folders.stream().map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    public static String require(String name) {
        return find(name)
                .orElseThrow(() -> new AssertionError(name + " is not installed. Run scripts/test."))
                .toString();
    }

    /** What a program that succeeds prints. */
    public static String run(String... command) {
        InProcess.Outcome outcome = outcome(List.of(command));
        assertThat(outcome.status())
                .as("%s: %s", List.of(command), outcome.err())
                .isZero();
        return outcome.out();
    }

    public static InProcess.Outcome outcome(List<String> command) {
        return Wait.unchecked(() -> {
            Process process = new ProcessBuilder(command).start();
            CompletableFuture<byte[]> errors = Wait.aside(() -> Wait.unchecked(process.getErrorStream()::readAllBytes));
            String out = new String(process.getInputStream().readAllBytes(), UTF_8);
            return new InProcess.Outcome(process.waitFor(), out, new String(errors.join(), UTF_8));
        });
    }

    /** Starts a server, and waits until it listens. */
    public static Process serve(int port, Path log, String... command) {
        Process process = Wait.unchecked(() -> new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start());
        Wait.until(() -> {
            assertThat(process.isAlive())
                    .as(Wait.unchecked(() -> Files.readString(log)))
                    .isTrue();
            try (Tcp probe = new Tcp(port)) {
                return probe.socket.isConnected();
            } catch (UncheckedIOException e) {
                return false;
            }
        });
        return process;
    }

    public static void stop(Process process) {
        process.destroy();
        if (!Wait.unchecked(() -> process.waitFor(10, TimeUnit.SECONDS))) {
            process.destroyForcibly();
        }
    }
}
