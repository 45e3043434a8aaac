package tictacwire.check;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import tictacwire.net.Threads;

/** Runs checks side by side, and gives their reports in the order of their subjects. */
public final class Batch {
    private Batch() {}

    /** @param progress hears of each report as it is ready */
    public static <T> List<Report> run(
            List<T> subjects, int atOnce, Function<T, Report> check, Consumer<Report> progress) {
        ExecutorService pool = Executors.newFixedThreadPool(atOnce, Threads.daemons("check"));
        List<CompletableFuture<Report>> reports = subjects.stream()
                .map(subject -> CompletableFuture.supplyAsync(() -> check.apply(subject), pool)
                        .thenApply(report -> {
                            progress.accept(report);
                            return report;
                        }))
                .toList();
        pool.shutdown();
        return reports.stream().map(CompletableFuture::join).toList();
    }
}
