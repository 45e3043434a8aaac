package tictacwire.traffic.tap;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import tictacwire.machine.Alarm;
import tictacwire.traffic.recording.Event;
import tictacwire.wire.Side;

/** The faults that change when and in what pieces bytes arrive, but not the bytes: join, slice, delay and stall. A transport that keeps boundaries cannot join or slice. */
final class TimingStage {
    private final Tap tap;
    private final Side from;
    private final DeliveryLog log;
    private final Consumer<byte[]> receiver;
    private final Runnable drained;
    private final Deque<Due> queue = new ArrayDeque<>();
    private final List<Chunk> gathered = new ArrayList<>();
    private Alarm joining = Alarm.NONE;
    private Alarm waiting = Alarm.NONE;
    private long lastDue;
    private boolean pumping;
    private int weight;

    private record Due(long due, int weight, Runnable action) {}

    TimingStage(Tap tap, Side from, DeliveryLog log, Consumer<byte[]> receiver, Runnable drained) {
        this.tap = tap;
        this.from = from;
        this.log = log;
        this.receiver = receiver;
        this.drained = drained;
        lastDue = now();
    }

    void pass(Chunk chunk) {
        if (chunk.real().length == 0 || tap.isDone()) {
            return;
        }
        if (settings().join() == 0 || tap.flow().keepsBoundaries()) {
            schedule(chunk, false);
            return;
        }
        if (gathered.isEmpty()) {
            joining = tap.scheduler().after(settings().join(), this::flushGathered);
        }
        gathered.add(chunk);
        weight += chunk.weight();
    }

    void then(Runnable ending) {
        flushGathered();
        enqueue(now(), 0, ending);
        pump();
    }

    void settingsChanged() {
        if (settings().join() == 0) {
            flushGathered();
        }
        log.flushWrites();
        pump();
    }

    boolean hasBacklog() {
        return pumping || !queue.isEmpty() || !gathered.isEmpty();
    }

    int weight() {
        return weight;
    }

    void discard() {
        joining.cancel();
        waiting.cancel();
        gathered.clear();
        queue.clear();
    }

    private void flushGathered() {
        joining.cancel();
        if (gathered.isEmpty()) {
            return;
        }
        Chunk joined = Chunk.join(gathered);
        gathered.forEach(chunk -> weight -= chunk.weight());
        gathered.clear();
        log.fault(Event.Fault.JOINED + joined.real().length + " bytes into one write.", joined, List.of(joined), false);
        schedule(joined, true);
    }

    private void schedule(Chunk chunk, boolean joined) {
        Faults.Settings settings = settings();
        int delay = settings.delay()
                + (settings.jitter() == 0 ? 0 : tap.faults().random().nextInt(settings.jitter() + 1));
        int length = chunk.real().length;
        int size = settings.slice() == 0 || tap.flow().keepsBoundaries() ? length : settings.slice();
        List<Chunk> slices = IntStream.iterate(0, start -> start < length, start -> start + size)
                .mapToObj(start -> chunk.part(start, Math.min(length, start + size)))
                .toList();
        if (delay > 0) {
            log.fault("Delayed by " + delay + " ms.", chunk, List.of(chunk), false);
        }
        if (slices.size() > 1) {
            log.fault("Sliced into " + slices.size() + " writes.", chunk, slices, false);
        }
        long due = now() + TimeUnit.MILLISECONDS.toNanos(delay);
        long gap = settings.slice() == 0 ? 0 : tap.faults().sliceGaps().nanos(slices.size());
        for (int i = 0; i < slices.size(); i++) {
            Chunk slice = slices.get(i);
            boolean last = i == slices.size() - 1;
            lastDue += gap;
            enqueue(due, slice.weight(), () -> write(slice, joined, last));
        }
        pump();
    }

    private void write(Chunk slice, boolean joined, boolean last) {
        log.writing(slice, joined);
        if (last) {
            log.flushWrites();
        }
        receiver.accept(slice.real());
    }

    /** TCP keeps order, so jitter never lets a later write overtake. */
    private void enqueue(long due, int size, Runnable action) {
        lastDue = due - lastDue > 0 ? due : lastDue;
        queue.add(new Due(lastDue, size, action));
        weight += size;
    }

    private void pump() {
        if (pumping) {
            return;
        }
        pumping = true;
        waiting.cancel();
        try {
            while (!queue.isEmpty() && !settings().stall() && queue.element().due() - now() <= 0) {
                Due delivery = queue.remove();
                weight -= delivery.weight();
                delivery.action().run();
            }
        } finally {
            pumping = false;
        }
        if (!queue.isEmpty() && !settings().stall()) {
            waiting = tap.scheduler().afterNanos(queue.element().due() - now(), this::pump);
        }
        drained.run();
    }

    private long now() {
        return tap.scheduler().nanoTime();
    }

    private Faults.Settings settings() {
        return tap.faults().settings(from);
    }
}
