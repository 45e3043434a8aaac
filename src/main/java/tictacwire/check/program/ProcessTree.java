package tictacwire.check.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import tictacwire.wire.Text;

/**
 * A command and all that it has started. A child whose parent has gone is no descendant any more, so on Linux the tree is
 * also known by its session and by two marks that children inherit. One is in the environment. The other outlasts {@code
 * setsid env -i}: it is a huge value for the limit on resident memory, which Linux does not enforce.
 */
final class ProcessTree {
    private static final String MARK = "CHECKED_RUN";
    private static final long LEAST_LIMIT_KB = 1L << 44;
    private static final int POLITE_MILLIS = 2000;
    private static final int FORCED_MILLIS = 2000;
    private static final int POLL_MILLIS = 10;

    /** The shell that is the command's parent; on Windows, the command itself. */
    final Process root;

    private final long mark = ThreadLocalRandom.current().nextLong(LEAST_LIMIT_KB, 2 * LEAST_LIMIT_KB);
    private final long start;
    private final Set<ProcessHandle> known = ConcurrentHashMap.newKeySet();
    private Integer exitStatus;

    ProcessTree(ProcessBuilder builder, String line, boolean showsPrompts) throws IOException {
        builder.environment().put(MARK, String.valueOf(mark));
        root = Shell.start(
                builder.command(Shell.supervised(line, mark, showsPrompts)).redirectErrorStream(Shell.WINDOWS));
        start = Proc.origin(root.toHandle()).start();
    }

    /** That of the command itself, whatever it has left running; null while it runs. */
    synchronized Integer exitStatus() {
        if (exitStatus == null) {
            boolean ended = !root.isAlive();
            int reported = reportedStatus();
            if (reported >= 0 || ended) {
                exitStatus = reported >= 0 ? reported : root.exitValue();
            }
        }
        return exitStatus;
    }

    private int reportedStatus() {
        try {
            InputStream report = root.getErrorStream();
            return Text.number(new String(report.readNBytes(report.available()), ISO_8859_1).strip());
        } catch (IOException e) {
            return -1;
        }
    }

    boolean hasMembers() {
        return known.stream().anyMatch(Proc::runs) || !members().isEmpty();
    }

    /** Those that run now, without the root. */
    List<ProcessHandle> members() {
        if (Proc.EXISTS) {
            ProcessHandle.allProcesses().filter(this::isMarked).forEach(known::add);
        }
        Stream.concat(Stream.of(root.toHandle()), List.copyOf(known).stream())
                .filter(Proc::runs)
                .flatMap(ProcessHandle::descendants)
                .forEach(known::add);
        known.removeIf(process -> !Proc.runs(process));
        return List.copyOf(known);
    }

    private boolean isMarked(ProcessHandle process) {
        Proc.Origin origin = Proc.origin(process);
        if (origin.start() < start || process.pid() == root.pid()) {
            return false;
        }
        return (origin.session() == root.pid() && root.isAlive())
                || Proc.read(process, "limits").contains(" " + mark * 1024 + " ")
                || Proc.read(process, "environ").contains(MARK + "=" + mark);
    }

    /** Politely, and then by force. */
    void end() {
        members().forEach(ProcessHandle::destroy);
        awaitEnd(POLITE_MILLIS, () -> {});
        if (!Proc.EXISTS && Shell.makesGroups() && root.isAlive()) {
            Shell.output(new ProcessBuilder(), "kill -s KILL -- -" + root.pid(), FORCED_MILLIS);
        }
        root.toHandle().destroyForcibly();
        awaitEnd(FORCED_MILLIS, () -> members().forEach(ProcessHandle::destroyForcibly));
    }

    private void awaitEnd(long millis, Runnable meanwhile) {
        long deadline = System.nanoTime() + millis * 1_000_000;
        while (hasMembers() && System.nanoTime() < deadline) {
            meanwhile.run();
            LockSupport.parkNanos(POLL_MILLIS * 1_000_000L);
        }
    }
}
