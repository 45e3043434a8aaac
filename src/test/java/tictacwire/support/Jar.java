package tictacwire.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tictacwire.cli.InProcess;

/** The packaged jar as a process of its own, started in an empty folder. */
public final class Jar extends Instance {
    public final Process process;
    private final Path log;
    private final int port;

    public Jar(String... flags) {
        this(List.of(), List.of(), flags);
    }

    /** @param launcher a command that runs the rest, or nothing */
    public Jar(List<String> launcher, List<String> jvmFlags, String... flags) {
        this(Stream.concat(launcher.stream(), command(jvmFlags).stream()).toList(), withDefaults(flags));
    }

    Jar(List<String> start, List<String> flags) {
        Path folder =
                Wait.unchecked(() -> Files.createTempDirectory(Path.of("target").toAbsolutePath(), "run"));
        log = folder.resolve("log.txt");
        List<String> command = Stream.concat(start.stream(), flags.stream()).toList();
        process = Wait.unchecked(() -> new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start());
        port = Wait.value(() -> {
            Matcher address = Pattern.compile("is at http://[\\d.]+:(\\d+)/").matcher(log());
            assertThat(process.isAlive()).as(log()).isTrue();
            return address.find() ? Integer.valueOf(address.group(1)) : null;
        });
    }

    /** Runs a command that ends by itself. */
    public static InProcess.Outcome run(String... args) {
        return Programs.outcome(
                Stream.concat(command(List.of()).stream(), Stream.of(args)).toList());
    }

    public static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    /** The build sets jar.quick for its short runs; the benchmark starts the jar as a user does. */
    public static List<String> command(List<String> jvmFlags) {
        List<String> quick = Boolean.getBoolean("jar.quick") ? ClassArchive.FLAGS : List.of();
        return java(Stream.concat(quick.stream(), jvmFlags.stream()).toList());
    }

    /** The property jar names another jar than the packaged one. */
    static List<String> java(List<String> jvmFlags) {
        Path jar = Path.of(System.getProperty("jar", "target/tictacwire.jar")).toAbsolutePath();
        return Stream.of(List.of(tool("java")), jvmFlags, List.of("-jar", jar.toString()))
                .flatMap(List::stream)
                .toList();
    }

    /** The bytes of heap in use after a full collection. */
    public double liveHeap() {
        List<String> histogram = Programs.run(tool("jcmd"), "" + process.pid(), "GC.class_histogram")
                .lines()
                .toList();
        return Double.parseDouble(histogram.get(histogram.size() - 1).replaceFirst(".* ", ""));
    }

    public String log() {
        return Wait.unchecked(() -> Files.readString(log, ISO_8859_1));
    }

    @Override
    public int port() {
        return port;
    }

    @Override
    public void close() {
        Programs.stop(process);
    }
}
