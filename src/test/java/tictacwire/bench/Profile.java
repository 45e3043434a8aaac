package tictacwire.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tictacwire.support.Jar;
import tictacwire.support.Programs;
import tictacwire.support.Wait;

/** Where the jar's CPU time goes under a load, from async-profiler's samples of all its threads. */
final class Profile {
    private static final int SAMPLE_MICROS = 1000;
    private static final String REST = "the loop, the bridge and the rest";

    /** A sample belongs to the part of its innermost frame that has one. */
    private static final List<Part> PARTS = List.of(
            new Part("socket calls, with the kernel's work", "^sun/nio/ch/"),
            new Part("waking threads", "Unsafe\\.(un)?park"),
            new Part("Jetty's unmasking", "/Frame\\.demask"),
            new Part("the rest of Jetty", "^org/eclipse/jetty/"),
            new Part("JSON for the page", "/jackson/|/(Json|MoveSerializers|StateReporter|Entry|XmlFields)[.$]"),
            new Part("framing, parsing and judging", "/aalto/|^tictacwire/.*(Framer|Referee|StanzaReader)\\."),
            new Part("the hosted server and its bot", "^tictacwire/(machine|protocol)/.*Server\\."),
            new Part("our client", "^tictacwire/(machine|protocol)/.*Client\\."),
            new Part("copying, masking secrets and recording", "^tictacwire/traffic/|\\.deliver$|/WebSocket\\.onFrame"),
            new Part("garbage collection", "^\\[(GC|G1|VM Thread)"),
            new Part("compiling", "^\\[C[12] "),
            new Part(REST, "^tictacwire/(net|http|bridge|host)/"));

    private final Map<String, Double> microsByPart = new HashMap<>();
    private final String title;
    private long samples;

    private record Part(String name, Pattern frames) {
        Part(String name, String frames) {
            this(name, Pattern.compile(frames));
        }
    }

    /** @param load runs, and returns how many units of work were done */
    Profile(String title, Jar jar, DoubleSupplier load) {
        this.title = title;
        Path stacks = Path.of("target/profile-" + title.replaceAll("\\W+", "-") + ".txt")
                .toAbsolutePath();
        tell(jar, "start,event=cpu,threads,interval=" + SAMPLE_MICROS + "us");
        double units = load.getAsDouble();
        tell(jar, "stop,collapsed,threads,file=" + stacks);
        for (String line : Wait.unchecked(() -> Files.readAllLines(stacks))) {
            int space = line.lastIndexOf(' ');
            long count = Long.parseLong(line.substring(space + 1));
            samples += count;
            microsByPart.merge(partOf(line.substring(0, space)), count * SAMPLE_MICROS / units, Double::sum);
        }
    }

    /** Without these two options, time in inlined code is put down to the wrong method. */
    static Jar start(List<String> jvmFlags, String... flags) {
        Stream<String> exact = Stream.of("-XX:+UnlockDiagnosticVMOptions", "-XX:+DebugNonSafepoints");
        return new Jar(List.of(), Stream.concat(exact, jvmFlags.stream()).toList(), flags);
    }

    /** Prints the microseconds for each unit of work, a column for each profile. */
    static void print(Profile... profiles) {
        System.out.println();
        row("CPU in us", profiles, profile -> profile.title);
        row("---", profiles, profile -> "---");
        for (Part part : PARTS) {
            if (Stream.of(profiles).anyMatch(profile -> profile.microsByPart.containsKey(part.name()))) {
                row(part.name(), profiles, profile -> figure(profile.microsByPart.getOrDefault(part.name(), 0.0)));
            }
        }
        row(
                "all",
                profiles,
                profile -> figure(profile.microsByPart.values().stream().reduce(0.0, Double::sum)));
        row("samples", profiles, profile -> String.valueOf(profile.samples));
    }

    private static void row(String head, Profile[] profiles, Function<Profile, String> cell) {
        System.out.println(Stream.of(profiles).map(cell).collect(Collectors.joining(" | ", "| " + head + " | ", " |")));
    }

    private static String figure(double micros) {
        return String.format(Locale.ROOT, "%,.1f", micros);
    }

    private static String partOf(String stack) {
        String[] frames = stack.split(";", -1);
        for (int i = frames.length - 1; i >= 0; i--) {
            for (Part part : PARTS) {
                if (part.frames().matcher(frames[i]).find()) {
                    return part.name();
                }
            }
        }
        return REST;
    }

    private static void tell(Jar jar, String command) {
        String answer = Programs.run(
                Jar.tool("jcmd"),
                "" + jar.process.pid(),
                "JVMTI.agent_load",
                library().toString(),
                '"' + command + '"');
        assertThat(answer).contains("return code: 0");
    }

    private static Path library() {
        Path library = Path.of("target/libasyncProfiler.so").toAbsolutePath();
        String platform = System.getProperty("os.arch").equals("aarch64") ? "linux-arm64" : "linux-x64";
        if (Files.notExists(library)) {
            try (InputStream packed = Profile.class.getResourceAsStream("/" + platform + "/libasyncProfiler.so")) {
                Files.copy(packed, library);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return library;
    }
}
