package tictacwire.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a process has used. It reads /proc, so the benchmark needs Linux. */
final class Usage {
    private Usage() {}

    /** The process alone, without its children. */
    static double cpuSeconds(Process process) {
        return process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
    }

    /** The CPU of the living threads whose names match. */
    static double threadSeconds(Process process, String name) {
        try (Stream<Path> threads = Files.list(Path.of("/proc", "" + process.pid(), "task"))) {
            return threads.mapToDouble(thread -> threadSeconds(thread, name)).sum();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double threadSeconds(Path thread, String name) {
        try {
            boolean wanted = Files.readString(thread.resolve("comm")).strip().matches(name);
            return wanted
                    ? Long.parseLong(Files.readString(thread.resolve("schedstat"))
                                    .split(" ", -1)[0])
                            / 1e9
                    : 0;
        } catch (IOException e) {
            // A thread that has just ended.
            return 0;
        }
    }

    static double threads(Process process) {
        return field(process.pid(), "status", "Threads:");
    }

    /** Proportional set size of the process and its children, so that pages shared after a fork count once. */
    static double residentKilobytes(Process process) {
        return Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .mapToDouble(one -> field(one.pid(), "smaps_rollup", "Pss:"))
                .sum();
    }

    private static double field(long pid, String file, String name) {
        try {
            return Files.readAllLines(Path.of("/proc", "" + pid, file)).stream()
                    .filter(line -> line.startsWith(name))
                    .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException e) {
            // A child that has just exited.
            return 0;
        }
    }
}
