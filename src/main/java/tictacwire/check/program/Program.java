package tictacwire.check.program;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import tictacwire.check.Verdict;
import tictacwire.wire.Text;

/** A student's program, running. It ends with all that it has started when it is closed. */
public final class Program implements RunningProgram {
    private static final Set<Program> RUNNING = new HashSet<>();
    private static final int POLL_MILLIS = 10;

    /** A program that has printed and then been quiet for so long has shown its prompt. */
    private static final int PROMPT_MILLIS = 20;

    /** One that shows no prompt gets so long after it has read a line. */
    private static final int AFTER_READING_MILLIS = 200;

    /** And so long where its reading cannot be seen. */
    private static final int UNSEEN_READING_MILLIS = 1500;

    private static boolean exiting;

    private final ProcessTree tree;
    private final OutputTail tail;
    private final Containers containers;
    private final Command.Role role;

    /** When our latest line was last known to be unread. */
    private long unreadAt;

    private long typedAt;
    private boolean closed;

    private Program(Command command, int port) throws IOException {
        role = command.role();
        containers = new Containers(command, port);
        tree = new ProcessTree(command.builder(port), containers.line, role == Command.Role.CLIENT);
        tail = new OutputTail(tree.root.getInputStream());
        typedAt = System.nanoTime();
        unreadAt = typedAt;
    }

    /** @param port what {@code {port}} stands for, or 0 */
    public static Program start(Command command, int port) {
        synchronized (RUNNING) {
            if (exiting) {
                throw new CancellationException("The check was interrupted.");
            }
            try {
                Program program = new Program(command, port);
                RUNNING.add(program);
                return program;
            } catch (IOException e) {
                throw new UncheckedIOException("The shell could not be started: " + e.getMessage(), e);
            }
        }
    }

    /** Whether we have been interrupted. A check that ends after that may have seen us end its program. */
    public static boolean isExiting() {
        synchronized (RUNNING) {
            return exiting;
        }
    }

    public static void refuseToStart() {
        synchronized (RUNNING) {
            exiting = true;
        }
    }

    public static void endAll() {
        List<Program> all;
        synchronized (RUNNING) {
            all = List.copyOf(RUNNING);
        }
        all.stream().map(Program::closeSoon).toList().forEach(CompletableFuture::join);
    }

    /** A command that succeeds may have left its server running in the background. */
    @Override
    public boolean isRunning() {
        Integer status = tree.exitStatus();
        return status == null || (status == 0 && (tail.isOpen() || tree.hasMembers() || containers.areRunning()));
    }

    @Override
    public CompletableFuture<Void> closeSoon() {
        return CompletableFuture.runAsync(this::close, task -> new Thread(task).start());
    }

    @Override
    public void noteChildren() {
        members();
    }

    private List<ProcessHandle> members() {
        List<ProcessHandle> members = tree.members();
        containers.lookAmong(members);
        return members;
    }

    @Override
    public List<InetSocketAddress> listeners() {
        Set<String> files = members().stream()
                .flatMap(process -> Proc.openFiles(process).stream())
                .collect(Collectors.toSet());
        return SocketTable.read().stream()
                .filter(row -> row.listens() && files.contains(row.file()))
                .map(SocketTable.Row::local)
                .toList();
    }

    @Override
    public InetAddress likelyHost() {
        return Proc.EXISTS ? null : OwnHost.ADDRESS;
    }

    @Override
    public Proxy proxy() {
        return containers.areUsed() ? Proxy.CONTAINER : Proxy.UNKNOWN;
    }

    @Override
    public boolean awaitExit(long millis) {
        return await(() -> !isRunning(), millis);
    }

    /** The exit status of the command itself, whatever it has left running; null if it has not ended within the time. */
    public Integer awaitCommand(long millis) {
        await(() -> tree.exitStatus() != null, millis);
        return tree.exitStatus();
    }

    private static boolean await(BooleanSupplier condition, long millis) {
        long deadline = System.nanoTime() + millis * 1_000_000;
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() >= deadline) {
                return false;
            }
            pause(POLL_MILLIS);
        }
        return true;
    }

    static void pause(long millis) {
        LockSupport.parkNanos(millis * 1_000_000);
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The check was interrupted.");
        }
    }

    @Override
    public boolean isReadyForInput() {
        long now = System.nanoTime();
        int unread = unreadInput();
        if (unread > 0) {
            unreadAt = now;
            return false;
        }
        boolean prompts = tail.printedAt() > typedAt && (now - tail.printedAt()) / 1_000_000 >= PROMPT_MILLIS;
        return prompts || (now - unreadAt) / 1_000_000 >= (unread < 0 ? UNSEEN_READING_MILLIS : AFTER_READING_MILLIS);
    }

    /** In bytes, or -1 if that is unknown. A container's client reads at once, whatever the program inside does. */
    private int unreadInput() {
        return containers.areUsed() ? -1 : Proc.unreadInput(tree.root.toHandle());
    }

    @Override
    public boolean readsInput(long millis) {
        // Once the command has ended, it is our own shell that reads.
        if (tree.exitStatus() != null || unreadInput() != 0) {
            return false;
        }
        write(" ");
        return await(() -> unreadInput() == 0, millis);
    }

    @Override
    public void type(String line) {
        typedAt = System.nanoTime();
        unreadAt = typedAt;
        write(line + "\n");
    }

    private void write(String text) {
        try {
            OutputStream input = tree.root.getOutputStream();
            input.write(Text.bytes(text));
            input.flush();
        } catch (IOException e) {
            // It does not read its input, which the wire will show.
        }
    }

    public void endInput() {
        try {
            tree.root.getOutputStream().close();
        } catch (IOException e) {
            // Nobody is left to read it.
        }
    }

    @Override
    public Verdict.Output output() {
        Integer status = tree.exitStatus();
        if (status != null && (status != 0 || !isRunning())) {
            tail.awaitEnd();
            return new Verdict.Output(status, tail.lines());
        }
        return new Verdict.Output(null, tail.lines());
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        // A build that has ended may have started a container for the program to use.
        boolean keepsContainers = role == Command.Role.BUILD && tree.exitStatus() != null;
        noteChildren();
        tree.end();
        if (!keepsContainers) {
            containers.end();
        }
        endInput();
        synchronized (RUNNING) {
            RUNNING.remove(this);
        }
    }
}
