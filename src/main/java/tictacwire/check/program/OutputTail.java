package tictacwire.check.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import tictacwire.net.Threads;
import tictacwire.wire.Text;

/** Reads a program's output for as long as it comes, and keeps the end. */
final class OutputTail {
    private static final int KEPT_BYTES = 8 * 1024;
    private static final int SHOWN_LINES = 20;
    private static final int SHOWN_WIDTH = 240;

    /** Past this a flood is read slowly, so that it does not take the other submissions' time. */
    private static final long FLOOD_BYTES = 16 << 20;

    private final byte[] ring = new byte[KEPT_BYTES];
    private final Thread reader;
    private long total;
    private long printedAt = System.nanoTime();

    OutputTail(InputStream output) {
        reader = Threads.daemons("output").newThread(() -> drain(output));
        reader.start();
    }

    private void drain(InputStream output) {
        byte[] buffer = new byte[64 * 1024];
        try (output) {
            for (int count; (count = output.read(buffer)) >= 0; ) {
                if (keep(buffer, count) > FLOOD_BYTES) {
                    LockSupport.parkNanos(100L * count);
                }
            }
        } catch (IOException e) {
            // The program has been ended.
        }
    }

    private synchronized long keep(byte[] bytes, int count) {
        for (int i = Math.max(0, count - KEPT_BYTES); i < count; i++) {
            ring[(int) ((total + i) % KEPT_BYTES)] = bytes[i];
        }
        total += count;
        printedAt = System.nanoTime();
        return total;
    }

    /** When the latest output came, or else when the program began; by {@link System#nanoTime}. */
    synchronized long printedAt() {
        return printedAt;
    }

    /** Whether some process can still print. */
    boolean isOpen() {
        return reader.isAlive();
    }

    /** Gives the last output of a program that has ended a moment to arrive. */
    void awaitEnd() {
        try {
            reader.join(300);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Nothing in these can steer a terminal. */
    synchronized List<String> lines() {
        byte[] kept = new byte[(int) Math.min(total, KEPT_BYTES)];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = ring[(int) ((total - kept.length + i) % KEPT_BYTES)];
        }
        List<String> lines = new String(kept, UTF_8).lines().toList();
        return lines.stream()
                .skip(Math.max(0, lines.size() - SHOWN_LINES))
                .map(line -> Text.clip(Text.printable(line.replace("\t", "    ")), SHOWN_WIDTH))
                .toList();
    }
}
