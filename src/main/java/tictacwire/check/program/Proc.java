package tictacwire.check.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What Linux tells of processes under /proc. On other systems, and for a process that has gone, it tells nothing. */
final class Proc {
    static final boolean EXISTS = !Shell.WINDOWS && Files.isDirectory(Path.of("/proc/self"));

    private static final int SESSION_FIELD = 3;
    private static final int START_FIELD = 19;

    private Proc() {}

    /** @param start when the process began, in ticks of the system's clock */
    record Origin(long session, long start) {}

    static String read(String file) {
        if (!EXISTS) {
            return "";
        }
        try (InputStream in = new FileInputStream("/proc/" + file)) {
            return new String(in.readAllBytes(), ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }

    static String read(ProcessHandle process, String file) {
        return read(process.pid() + "/" + file);
    }

    static Origin origin(ProcessHandle process) {
        String stat = read(process, "stat");
        // The fields follow the program's name, which may hold anything.
        String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
        return fields.length <= START_FIELD
                ? new Origin(0, 0)
                : new Origin(Long.parseLong(fields[SESSION_FIELD]), Long.parseLong(fields[START_FIELD]));
    }

    /** Where nobody collects an orphan, as in a container, it stays listed although it is dead. */
    static boolean runs(ProcessHandle process) {
        String status = read(process, "status");
        return process.isAlive() && !(status.contains("State:\tZ") && status.contains("Threads:\t1\n"));
    }

    /** What its descriptors stand for, such as {@code socket:[1234]}. */
    static List<String> openFiles(ProcessHandle process) {
        try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + process.pid() + "/fd"))) {
            return descriptors.map(Proc::target).toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    private static String target(Path link) {
        try {
            return Files.readSymbolicLink(link).toString();
        } catch (IOException e) {
            return "";
        }
    }

    /** How many bytes wait in the pipe that is its standard input, or -1 if that is unknown. */
    static int unreadInput(ProcessHandle process) {
        if (!EXISTS) {
            return -1;
        }
        try (InputStream in = new FileInputStream("/proc/" + process.pid() + "/fd/0")) {
            return in.available();
        } catch (IOException e) {
            return -1;
        }
    }
}
