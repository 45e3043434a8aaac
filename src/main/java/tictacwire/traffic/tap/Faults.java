package tictacwire.traffic.tap;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Side;

/** The faults set on one flow, by the side whose bytes they hit. Changed on the loop. */
public final class Faults implements Flow.FaultControl {
    private static final int MAX_MILLIS = 10_000;
    private static final int MAX_ARMED = 16;
    private static final int MAX_SHOWN = 20;

    private final Flow flow;
    private final Random random;
    private final Map<Side, Settings> settings = new EnumMap<>(Map.of(CLIENT, Settings.NONE, SERVER, Settings.NONE));
    private final Map<Side, Deque<MessageFault>> armed = Map.of(CLIENT, new ArrayDeque<>(), SERVER, new ArrayDeque<>());
    private SliceGaps sliceGaps = new SliceGaps(0, 8, 200);
    private long heldCount;
    private boolean holding;
    private long lastHeld;
    private volatile View view;

    /**
     * The faults that stay on. Times are in milliseconds, and 0 is off.
     *
     * @param slice the most bytes in one write
     * @param join how long writes are gathered into one
     */
    public record Settings(int delay, int jitter, int slice, int join, boolean stall, boolean hold) {
        public static final Settings NONE = new Settings(0, 0, 0, 0, false, false);
        public static final Settings SINGLE_BYTES = new Settings(0, 0, 1, 0, false, false);

        public Settings {
            if (IntStream.of(delay, jitter, slice, join).anyMatch(value -> value < 0 || value > MAX_MILLIS)) {
                throw new IllegalArgumentException(
                        "delay, jitter, slice and join must each be from 0 to " + MAX_MILLIS + ".");
            }
        }

        String describe() {
            String on = Stream.of(
                            delay > 0 ? "delay " + delay + " ms" : "",
                            jitter > 0 ? "jitter " + jitter + " ms" : "",
                            slice > 0 ? "slices of " + slice : "",
                            join > 0 ? "join for " + join + " ms" : "",
                            stall ? "stall" : "",
                            hold ? "hold" : "")
                    .filter(text -> !text.isEmpty())
                    .collect(Collectors.joining(", "));
            return on.isEmpty() ? "none" : on;
        }
    }

    /** Slices written back to back would be read as one. The gap between them shrinks for long messages. */
    public record SliceGaps(int leastMillis, int mostMillis, int totalMillis) {
        long nanos(int slices) {
            return (long) (1e6 * Math.max(leastMillis, Math.min(mostMillis, (double) totalMillis / slices)));
        }
    }

    /** What happens to the next message only. */
    public enum MessageFault {
        DROP("Dropped a message."),
        DUPLICATE("Duplicated a message."),
        CORRUPT("Corrupted a byte.");

        final String report;

        MessageFault(String report) {
            this.report = report;
        }
    }

    /**
     * What one request asks for.
     *
     * @param settings for each side that it is about
     * @param next for the next message of those sides, or null
     * @param abruptly whether to reset or to close the connection; null to leave it open
     */
    public record Change(Map<Side, Settings> settings, MessageFault next, Boolean abruptly) {}

    /** A snapshot for any thread. */
    public record View(Settings client, Settings server, Map<Side, List<MessageFault>> armed, List<HeldView> held) {}

    public record HeldView(long number, Side from, String hex, String text) {}

    private Faults(Flow flow, long seed) {
        this.flow = flow;
        random = new Random(seed);
    }

    /** The flow's faults, made on first use. Each flow draws from the seed's start, so a demonstration repeats. */
    public static Faults of(Flow flow, long seed) {
        if (flow.faults() == null) {
            flow.setFaults(new Faults(flow, seed));
            find(flow).publish();
        }
        return find(flow);
    }

    /** Null until someone sets a fault. */
    public static Faults find(Flow flow) {
        return (Faults) flow.faults();
    }

    private Tap tap() {
        return (Tap) flow.openConnection();
    }

    public View view() {
        return view;
    }

    public Settings settings(Side from) {
        return settings.get(from);
    }

    public void setSliceGaps(SliceGaps gaps) {
        sliceGaps = gaps;
    }

    SliceGaps sliceGaps() {
        return sliceGaps;
    }

    public void apply(Change change) {
        if (change.next() != null) {
            change.settings().keySet().forEach(side -> arm(side, change.next()));
        }
        change.settings().forEach(this::set);
        if (change.abruptly() != null) {
            cut(change.abruptly());
        }
    }

    public void set(Side from, Settings next) {
        if (next.equals(settings.put(from, next))) {
            return;
        }
        flow.recordFault(from, "Faults on the " + from + "'s bytes: " + next.describe() + ".", false);
        if (tap() != null) {
            tap().lane(from).settingsChanged();
        }
        publish();
    }

    private void arm(Side from, MessageFault fault) {
        if (armed.get(from).size() >= MAX_ARMED) {
            throw new IllegalArgumentException("At most " + MAX_ARMED + " faults can wait for a message.");
        }
        armed.get(from).add(fault);
        publish();
    }

    private void cut(boolean abruptly) {
        if (tap() == null) {
            throw new IllegalArgumentException("The flow has no open connection.");
        }
        flow.recordFault(SERVER, abruptly ? "Reset the connection." : "Closed the connection.", true);
        flow.openConnection().cut(abruptly);
    }

    /**
     * Lets the oldest held message go.
     *
     * @param replacement the bytes to send instead, none to drop it, or null to send it as it is
     */
    public void release(byte[] replacement) {
        MessageStage.Held oldest =
                held().findFirst().orElseThrow(() -> new IllegalArgumentException("No message is held."));
        Lane lane = tap().lane(oldest.from());
        lane.stages().releaseOne(replacement);
        lane.updateThrottle();
        publish();
    }

    @Override
    public void lift() {
        armed.values().forEach(Deque::clear);
        for (Side side : Side.values()) {
            set(side, Settings.NONE);
        }
    }

    @Override
    public boolean heldSince(long nanos) {
        return holding || (heldCount > 0 && lastHeld - nanos > 0);
    }

    boolean actOn(Side from) {
        return !settings(from).equals(Settings.NONE) || wantsMessages(from);
    }

    boolean wantsMessages(Side from) {
        return settings(from).hold() || !armed.get(from).isEmpty();
    }

    MessageFault takeMessageFault(Side from) {
        MessageFault fault = armed.get(from).poll();
        if (fault != null) {
            publish();
        }
        return fault;
    }

    long nextHeldNumber() {
        return ++heldCount;
    }

    Random random() {
        return random;
    }

    void publish() {
        List<HeldView> held =
                held().limit(MAX_SHOWN).map(MessageStage.Held::view).toList();
        if (holding) {
            lastHeld = flow.nanoTime();
        }
        holding = !held.isEmpty();
        Map<Side, List<MessageFault>> waiting =
                Map.of(CLIENT, List.copyOf(armed.get(CLIENT)), SERVER, List.copyOf(armed.get(SERVER)));
        view = new View(settings(CLIENT), settings(SERVER), waiting, held);
    }

    private Stream<MessageStage.Held> held() {
        Tap tap = tap();
        return tap == null
                ? Stream.empty()
                : Stream.of(Side.values())
                        .flatMap(side -> tap.lane(side).held().stream().limit(MAX_SHOWN))
                        .sorted(Comparator.comparingLong(MessageStage.Held::number));
    }
}
