package tictacwire.bench;

import io.javalin.Javalin;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tictacwire.support.Instance;
import tictacwire.support.Jar;
import tictacwire.support.Programs;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;

/** From starting the JVM to the first page, against an empty Javalin app on the same jar. */
final class StartBench {
    private static final int RUNS = 9;

    private StartBench() {}

    /** The empty app. */
    public static void main(String[] args) {
        Javalin.create(config -> config.routes.get("/", context -> context.result("ok")))
                .start("127.0.0.1", Integer.parseInt(args[0]));
    }

    static void run() throws IOException {
        List<Double> ours = new ArrayList<>();
        List<Double> empty = new ArrayList<>();
        for (int i = 0; i < RUNS; i++) {
            int port = Tcp.freePort();
            ours.add(millisToFirstPage(
                    port,
                    Stream.concat(Jar.command(List.of()).stream(), Instance.withDefaults("--port", "" + port).stream())
                            .toList()));
            empty.add(millisToFirstPage(
                    port,
                    List.of(
                            Jar.tool("java"),
                            "-cp",
                            "target/tictacwire.jar" + File.pathSeparator + "target/test-classes",
                            StartBench.class.getName(),
                            "" + port)));
        }
        System.out.printf(
                Locale.ROOT,
                "Start to first page: %.0f ms; an empty Javalin app: %.0f ms; ratio %.2fx%n",
                Latencies.median(ours),
                Latencies.median(empty),
                Latencies.median(ours) / Latencies.median(empty));
    }

    private static double millisToFirstPage(int port, List<String> command) throws IOException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            Wait.until(() -> {
                try (Tcp tcp = new Tcp(port)) {
                    return tcp.send("GET / HTTP/1.0\r\n\r\n").rest().contains(" 200 ");
                } catch (UncheckedIOException e) {
                    return false;
                }
            });
            return (System.nanoTime() - start) / 1e6;
        } finally {
            Programs.stop(process);
        }
    }
}
