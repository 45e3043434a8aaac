package tictacwire.traffic.decode;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import tictacwire.traffic.recording.Delivery;
import tictacwire.traffic.recording.Event;
import tictacwire.wire.Side;

/** Works out the fates of one side's messages. Steps are about ranges of bytes, and may come before a message is whole. */
final class Fates {
    /** A lane keeps back 64 KB, so only a flood of tiny messages has more waiting. */
    private static final int MAX_OPEN = 2048;

    /** The slices of the longest message; only a made-up file has more. */
    private static final int MAX_EARLY = 20_000;

    /** A step on a whole message meets more than one only where the tap and the decoder cut differently. */
    private static final int MAX_MESSAGES_IN_ONE = 16;

    private final Side side;
    private final Consumer<Fate> listener;
    private final NavigableMap<Long, MessageProgress> open = new TreeMap<>();
    /** Steps on bytes that are in no message yet. */
    private final List<Range> early = new ArrayList<>(0);

    private boolean nextReadIsKeptBack;
    private long messagesEnd;

    /** @param writeLength for a part of a joined write, the length of all of it */
    record Range(Delivery.Step step, long start, int length, long micros, int writeLength, byte[] bytes) {
        long end() {
            return start + length;
        }

        int overlap(long offset, int messageLength) {
            return (int) Math.max(0, Math.min(end(), offset + messageLength) - Math.max(start, offset));
        }
    }

    Fates(Side side, Consumer<Fate> listener) {
        this.side = side;
        this.listener = listener;
    }

    boolean isNextReadKeptBack() {
        return nextReadIsKeptBack;
    }

    void read(long offset, int length) {
        if (nextReadIsKeptBack) {
            keepEarly(new Range(Delivery.Step.KEPT_BACK, offset, length, 0, 0, Event.NO_BYTES));
        }
        nextReadIsKeptBack = false;
    }

    void message(long offset, int length, long micros) {
        messagesEnd = offset + length;
        if (early.isEmpty()) {
            return;
        }
        MessageProgress message = new MessageProgress(side, offset, length, micros);
        boolean keptBack = false;
        for (Range range : early) {
            if (range.overlap(offset, length) > 0) {
                keptBack |= range.step() == Delivery.Step.KEPT_BACK;
                message.apply(range, message.isChanged() ? range.length() : range.overlap(offset, length));
            }
        }
        early.removeIf(range ->
                range.end() <= messagesEnd || (message.isChanged() && isWrite(range) && range.start() < messagesEnd));
        if (!keptBack) {
            return;
        }
        if (!message.isSettled() && open.size() >= MAX_OPEN) {
            listener.accept(message.fate(Fate.Status.UNKNOWN));
            return;
        }
        open.put(offset, message);
        report(message);
    }

    /** @param sent how many bytes this side has sent so far */
    void step(Event event, long sent) {
        Delivery delivery = event.delivery();
        nextReadIsKeptBack |= delivery.step() == Delivery.Step.KEPT_BACK;
        Set<MessageProgress> touched = new LinkedHashSet<>();
        for (Delivery.Part part : delivery.parts()) {
            int writeLength = delivery.parts().stream()
                    .filter(other -> other.micros() == part.micros())
                    .mapToInt(Delivery.Part::length)
                    .sum();
            long start = sent - part.back();
            apply(new Range(delivery.step(), start, part.length(), part.micros(), writeLength, event.bytes()), touched);
        }
        touched.forEach(this::report);
    }

    /** Steps were missed, so the fates of the open messages are unknown. */
    void forget() {
        open.values().forEach(message -> listener.accept(message.fate(Fate.Status.UNKNOWN)));
        open.clear();
        early.clear();
        nextReadIsKeptBack = false;
    }

    private void apply(Range range, Set<MessageProgress> touched) {
        Map.Entry<Long, MessageProgress> first = open.floorEntry(range.start());
        // What stands for a changed message may be longer than that was.
        if (first != null
                && first.getValue().isChanged()
                && range.step() != Delivery.Step.LOST
                && range.start() < first.getKey() + first.getValue().length) {
            first.getValue().apply(range, range.length());
            touched.add(first.getValue());
            return;
        }
        boolean ofStream = isWrite(range) || range.step() == Delivery.Step.LOST;
        open.subMap(first == null ? range.start() : first.getKey(), range.end()).values().stream()
                .filter(message -> range.overlap(message.offset, message.length) > 0)
                .limit(ofStream ? MAX_OPEN : MAX_MESSAGES_IN_ONE)
                .forEach(message -> {
                    message.apply(range, range.overlap(message.offset, message.length));
                    touched.add(message);
                });
        if (range.end() > messagesEnd) {
            keepEarly(range);
        }
    }

    private static boolean isWrite(Range range) {
        return range.step() == Delivery.Step.WRITTEN || range.step() == Delivery.Step.JOINED;
    }

    private void keepEarly(Range range) {
        if (early.size() < MAX_EARLY) {
            early.add(range);
        }
    }

    private void report(MessageProgress message) {
        if (message.isSettled()) {
            open.remove(message.offset);
        }
        listener.accept(message.fate());
    }
}
