package tictacwire.http.routes;

import io.javalin.http.Context;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/** {@code /healthz}: answers 200 only if each of the threads that matter runs a task now. */
public final class HealthCheck implements io.javalin.http.Handler {
    private static final int TIMEOUT_MILLIS = 2000;

    private final Map<String, Executor> threads;
    private final Map<String, CompletableFuture<Void>> probes = new ConcurrentHashMap<>();

    public HealthCheck(Map<String, Executor> threads) {
        this.threads = threads;
    }

    @Override
    public void handle(Context context) {
        CompletableFuture<String> stuckThreads = stuckThreads();
        context.future(() -> stuckThreads.thenAccept(
                stuck -> context.status(stuck.isEmpty() ? 200 : 503).result(stuck.isEmpty() ? "ok\n" : stuck)));
    }

    /** A line for each thread that does not respond. A stuck thread is asked only once, however often we are. */
    CompletableFuture<String> stuckThreads() {
        CompletableFuture<String> stuck = CompletableFuture.completedFuture("");
        for (String name : threads.keySet()) {
            CompletableFuture<Void> probe = probes.compute(
                    name,
                    (unused, last) -> last != null && !last.isDone()
                            ? last
                            : CompletableFuture.runAsync(() -> {}, threads.get(name)));
            CompletableFuture<String> line = probe.thenApplyAsync(done -> "")
                    .completeOnTimeout("The " + name + " does not respond.\n", TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
            stuck = stuck.thenCombine(line, String::concat);
        }
        return stuck;
    }
}
