package tictacwire.check.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import tictacwire.traffic.recording.Flow;

/**
 * A process and all that it has started. A child whose parent has gone is no descendant any more, so on Linux the tree
 * is also known by a mark in the environment, which children inherit.
 */
final class ProcessTree {
    private static final String MARK = "CHECKED_RUN";
    private static final int POLITE_MILLIS = 2000;
    private static final int FORCED_MILLIS = 2000;
    private static final int POLL_MILLIS = 10;

    final Process root;
    private final String mark = Flow.token(12);
    private final Set<ProcessHandle> known = ConcurrentHashMap.newKeySet();

    ProcessTree(ProcessBuilder builder) throws IOException {
        builder.environment().put(MARK, mark);
        root = builder.start();
        known.add(root.toHandle());
    }

    boolean isAlive() {
        return root.isAlive()
                || known.stream().anyMatch(ProcessTree::runs)
                || !members().isEmpty();
    }

    /** Those that run now. */
    List<ProcessHandle> members() {
        List.copyOf(known).stream()
                .filter(ProcessTree::runs)
                .flatMap(ProcessHandle::descendants)
                .forEach(known::add);
        if (Files.isDirectory(Path.of("/proc/self"))) {
            ProcessHandle.allProcesses()
                    .filter(process -> proc(process, "environ").contains(MARK + "=" + mark))
                    .forEach(known::add);
        }
        known.removeIf(process -> !runs(process));
        return List.copyOf(known);
    }

    /** Politely, and then by force. */
    void end() {
        members().forEach(ProcessHandle::destroy);
        long start = System.nanoTime();
        while (isAlive()) {
            long millis = (System.nanoTime() - start) / 1_000_000;
            if (millis > POLITE_MILLIS + FORCED_MILLIS) {
                return;
            }
            if (millis > POLITE_MILLIS) {
                members().forEach(ProcessHandle::destroyForcibly);
            }
            LockSupport.parkNanos(POLL_MILLIS * 1_000_000L);
        }
    }

    /** Where nobody collects an orphan, as in a container, it stays listed although it is dead. */
    private static boolean runs(ProcessHandle process) {
        String status = proc(process, "status");
        return process.isAlive() && !(status.contains("State:\tZ") && status.contains("Threads:\t1\n"));
    }

    private static String proc(ProcessHandle process, String file) {
        try (InputStream in = new FileInputStream("/proc/" + process.pid() + "/" + file)) {
            return new String(in.readAllBytes(), ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }
}
