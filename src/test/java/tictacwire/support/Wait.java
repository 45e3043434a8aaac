package tictacwire.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Bounded waiting for what happens on other threads and in other processes. */
public final class Wait {
    public static final int MILLIS = 20_000;

    private Wait() {}

    public static <T> T value(Supplier<T> find) {
        long deadline = System.nanoTime() + MILLIS * 1_000_000L;
        T found;
        // Ever longer pauses, since each look at a browser or a process takes CPU from what we wait for.
        for (long millis = 10; (found = find.get()) == null; millis = Math.min(2 * millis, 160)) {
            if (System.nanoTime() - deadline > 0) {
                throw new AssertionError("Still waiting after " + MILLIS + " ms");
            }
            pause(millis);
        }
        return found;
    }

    public static void until(BooleanSupplier condition) {
        value(() -> condition.getAsBoolean() ? true : null);
    }

    public static void pause(long millis) {
        unchecked(() -> {
            Thread.sleep(millis);
            return null;
        });
    }

    public static <T> T unchecked(Callable<T> work) {
        try {
            return work.call();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    /** Runs on a thread of its own, since the work blocks. */
    public static <T> CompletableFuture<T> aside(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, Wait::detach);
    }

    /** For a scripted peer, which may end by any exception when the other side hangs up. */
    public static void detach(Runnable work) {
        Thread thread = new Thread(work);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((ended, cause) -> {});
        thread.start();
    }
}
