package tictacwire.cli;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import tictacwire.check.program.Program;
import tictacwire.net.Threads;

/** Hears of Ctrl-C and SIGTERM, ends the students' programs, and holds the exit back until the results are written. */
final class Interrupt implements AutoCloseable {
    private static final int LONGEST_WAIT_SECONDS = 120;

    final CompletableFuture<Void> signal = new CompletableFuture<>();
    private final CompletableFuture<Void> written = new CompletableFuture<>();
    private final Thread hook = new Thread(this::stop, "interrupt");

    Interrupt() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    private void stop() {
        Program.refuseToStart();
        signal.complete(null);
        Program.endAll();
        written.completeOnTimeout(null, LONGEST_WAIT_SECONDS, TimeUnit.SECONDS).join();
    }

    /** Gives the work's result, or nothing as soon as the user stops it. */
    <T> Optional<T> unlessStopped(Supplier<T> work) {
        CompletableFuture<T> result = CompletableFuture.supplyAsync(
                work, task -> Threads.daemons("check").newThread(task).start());
        CompletableFuture.anyOf(result, signal).exceptionally(failure -> null).join();
        try {
            return Program.isExiting() ? Optional.empty() : Optional.of(result.join());
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** After an interrupt, waits until no program can write into its folder any more. */
    void awaitPrograms() {
        if (signal.isDone()) {
            Program.endAll();
        }
    }

    @Override
    public void close() {
        written.complete(null);
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The hook is running, and has been waiting for this.
        }
    }
}
