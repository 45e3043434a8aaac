package tictacwire.check.client;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.LongSupplier;
import tictacwire.check.program.RunningProgram;
import tictacwire.net.Scheduler;

/**
 * Types for a client as a person does: one line at a time. Lines that arrive together are lost to a program that makes a
 * new reader for each question, or that takes one read for one answer.
 */
final class Keyboard {
    private static final int POLL_MILLIS = 10;

    /** Null until a line has been typed. */
    List<String> printedBeforeLatestLine;

    private final RunningProgram program;
    private final Scheduler scheduler;
    private final LongSupplier patienceMillis;
    private final Queue<String> lines = new ArrayDeque<>();
    private long waitingSince;
    private boolean latestWasRead;

    /** @param patienceMillis how long a line waits for a program that leaves the one before it unread */
    Keyboard(RunningProgram program, Scheduler scheduler, LongSupplier patienceMillis) {
        this.program = program;
        this.scheduler = scheduler;
        this.patienceMillis = patienceMillis;
    }

    void type(String text) {
        boolean wasIdle = isIdle();
        lines.addAll(List.of(text.split("\n", -1)));
        if (wasIdle) {
            waitingSince = scheduler.nanoTime();
            typeWhatIsDue();
        }
    }

    /** The wire has shown that all that was typed has been read. */
    void noteRead() {
        latestWasRead = isIdle();
    }

    boolean isIdle() {
        return lines.isEmpty();
    }

    private void typeWhatIsDue() {
        while (!isIdle()
                && (latestWasRead || program.isReadyForInput() || waitedMillis() >= patienceMillis.getAsLong())) {
            printedBeforeLatestLine = program.output().output();
            program.type(lines.remove());
            latestWasRead = false;
            waitingSince = scheduler.nanoTime();
        }
        if (!isIdle()) {
            scheduler.after(POLL_MILLIS, this::typeWhatIsDue);
        }
    }

    private long waitedMillis() {
        return (scheduler.nanoTime() - waitingSince) / 1_000_000;
    }
}
