package tictacwire.traffic.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tictacwire.traffic.recording.Delivery;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** How far one kept-back message has come, from the delivery steps that touch it. */
final class MessageProgress {
    final long offset;
    final int length;

    private final Side from;
    private final long readMicros;
    private final List<Integer> pieces = new ArrayList<>();
    /** The bytes of it that were kept back; the others had gone straight on. */
    private int keptBack;
    /** The bytes that still have to be written. */
    private long unwritten;

    private int held;
    private int copies = 1;
    private int joined;
    private long writtenMicros;
    private byte[] changed;
    private boolean lost;

    MessageProgress(Side from, long offset, int length, long readMicros) {
        this.from = from;
        this.offset = offset;
        this.length = length;
        this.readMicros = readMicros;
    }

    boolean isChanged() {
        return changed != null;
    }

    boolean isSettled() {
        return lost || unwritten <= 0;
    }

    /** @param share how many of the step's bytes are this message's */
    void apply(Fates.Range range, int share) {
        switch (range.step()) {
            case KEPT_BACK -> {
                keptBack += share;
                unwritten += share;
            }
            case HELD -> held++;
            case RELEASED -> held--;
            case DROPPED -> {
                copies--;
                unwritten -= share;
            }
            case DUPLICATED -> {
                copies++;
                unwritten += share;
            }
            case CHANGED -> {
                changed = range.bytes();
                unwritten += changed.length - share;
            }
            case WRITTEN, JOINED -> written(range, share);
            case LOST -> lost |= unwritten > 0;
        }
    }

    private void written(Fates.Range range, int share) {
        boolean joins = range.step() == Delivery.Step.JOINED;
        int piece = share;
        if (joins && range.micros() == writtenMicros && !pieces.isEmpty()) {
            piece += pieces.remove(pieces.size() - 1);
        }
        pieces.add(piece);
        joined = joins && range.writeLength() > piece ? range.writeLength() : 0;
        writtenMicros = range.micros();
        unwritten -= share;
    }

    Fate fate() {
        return fate(status());
    }

    Fate fate(Fate.Status status) {
        List<Integer> arrived = new ArrayList<>(isSettled() ? pieces : List.of());
        if (isSettled() && keptBack < length) {
            arrived.add(0, length - keptBack);
        }
        double delay = status == Fate.Status.DELIVERED ? Math.max(0, writtenMicros - readMicros) / 1000.0 : 0;
        Fate.Bytes instead = changed == null ? null : new Fate.Bytes(Text.hex(changed), Text.escape(changed));
        String summary = summary(status, delay, arrived);
        return new Fate(from, offset, status, delay, arrived, Math.max(0, copies), instead, joined, summary);
    }

    private Fate.Status status() {
        if (lost) {
            return Fate.Status.LOST;
        }
        if (unwritten > 0) {
            return held > 0 ? Fate.Status.HELD : Fate.Status.WAITING;
        }
        return pieces.isEmpty() ? Fate.Status.DROPPED : Fate.Status.DELIVERED;
    }

    private String summary(Fate.Status status, double delay, List<Integer> arrived) {
        int bytes = arrived.stream().mapToInt(Integer::intValue).sum();
        return switch (status) {
            case WAITING -> "on its way";
            case HELD -> "held";
            case DROPPED -> "dropped";
            case LOST -> bytes == 0 ? "never arrived" : "cut off after " + Text.count(bytes, "byte");
            case UNKNOWN -> "not followed";
            case DELIVERED ->
                Stream.of(
                                changed != null ? "changed" : "",
                                copies > 1 ? "arrived twice" : "",
                                arrived.size() > Math.max(1, copies) ? "in " + arrived.size() + " pieces" : "",
                                joined > 0 ? "joined" : "",
                                delay > 0 ? duration(delay) + " late" : "")
                        .filter(words -> !words.isEmpty())
                        .collect(Collectors.joining(", "));
        };
    }

    private static String duration(double millis) {
        return millis < 1000
                ? Math.max(1, Math.round(millis)) + " ms"
                : String.format(Locale.ROOT, "%.1f s", millis / 1000);
    }
}
