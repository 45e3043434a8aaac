package tictacwire.traffic.tap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import tictacwire.machine.Alarm;
import tictacwire.traffic.recording.Event;
import tictacwire.wire.Ending;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;

/** The faults that act on whole messages: drop, duplicate, corrupt and hold. */
final class MessageStage {
    private final Tap tap;
    private final Side from;
    private final TimingStage next;
    private final Deque<Held> held = new ArrayDeque<>();
    private final List<Runnable> endings = new ArrayList<>();
    private Framer framer;
    private int alreadyPassed;
    private int heldWeight;
    private Alarm quiet = Alarm.NONE;

    record Held(long number, Side from, Lane.Chunk chunk) {}

    MessageStage(Tap tap, Side from, TimingStage next) {
        this.tap = tap;
        this.from = from;
        this.next = next;
    }

    /** Takes a read that has just been recorded. */
    void pass(Lane.Chunk chunk) {
        if (framer == null && !faults().wantsMessages(from)) {
            next.pass(chunk);
            return;
        }
        if (framer == null) {
            findPlace(chunk.real().length);
        }
        framer.feed(chunk.real());
        cutMessages(Framer.Pause.NONE);
    }

    /** Framing starts in mid-stream, so the framer first reads what has gone before. */
    private void findPlace(int unread) {
        byte[] earlier = tap.flow().bytesFrom(from, tap.connection());
        framer = tap.flow().protocol().framer(from);
        framer.feed(Arrays.copyOf(earlier, Math.max(0, earlier.length - unread)));
        for (Framer.Frame frame = framer.next(Framer.Pause.QUIET); frame != null; ) {
            frame = framer.next(Framer.Pause.QUIET);
        }
        alreadyPassed = framer.pending();
    }

    private void cutMessages(Framer.Pause pause) {
        quiet.cancel();
        for (Framer.Frame frame;
                framer != null
                        && (frame = framer.next(faults().wantsMessages(from) ? pause : Framer.Pause.END)) != null; ) {
            Lane.Chunk message =
                    new Lane.Chunk(frame.bytes(), tap.flow().protocol().masker().apply(frame.bytes()));
            int passed = Math.min(alreadyPassed, frame.bytes().length);
            alreadyPassed -= passed;
            if (passed > 0) {
                next.pass(message.part(passed, frame.bytes().length));
            } else {
                treat(message);
            }
        }
        if (!faults().wantsMessages(from)) {
            framer = null;
        } else if (framer != null && framer.pending() > 0 && pause == Framer.Pause.NONE) {
            quiet = tap.loop().after(Framer.QUIET_MILLIS, () -> cutMessages(Framer.Pause.QUIET));
        }
    }

    private void treat(Lane.Chunk message) {
        Faults.Mishap mishap = new String(message.real(), ISO_8859_1).isBlank() ? null : faults().takeMishap(from);
        if (mishap == null) {
            forward(message);
            return;
        }
        List<Lane.Chunk> arriving = switch (mishap) {
            case DROP -> List.of();
            case DUPLICATE -> List.of(message, message);
            case CORRUPT -> List.of(corrupt(message));
        };
        report(message, mishap.report, arriving);
        arriving.forEach(this::forward);
    }

    /** Flips one bit, though not in a line's ending: the message should still arrive as one. */
    private Lane.Chunk corrupt(Lane.Chunk message) {
        int length = message.real().length;
        int index = faults().random()
                .nextInt(Math.max(
                        1,
                        length
                                - Ending.of(new String(message.real(), ISO_8859_1))
                                        .text
                                        .length()));
        byte bit = (byte) (1 << faults().random().nextInt(4));
        Lane.Chunk changed = message.part(0, length);
        changed.real()[index] ^= bit;
        changed.shown()[index] ^= bit;
        return changed;
    }

    private void forward(Lane.Chunk message) {
        if (!faults().settings(from).hold()) {
            next.pass(message);
            return;
        }
        held.add(new Held(faults().nextHeldNumber(), from, message));
        heldWeight += TimingStage.weigh(message);
        faults().publish();
    }

    /** @param replacement the bytes to send instead, none to drop it, or null to send it as it is */
    void releaseOne(byte[] replacement) {
        Lane.Chunk message = held.remove().chunk();
        heldWeight -= TimingStage.weigh(message);
        if (replacement == null || Arrays.equals(replacement, message.shown())) {
            next.pass(message);
        } else if (replacement.length == 0) {
            report(message, Faults.Mishap.DROP.report, List.of());
        } else {
            Lane.Chunk edited =
                    new Lane.Chunk(replacement, tap.flow().protocol().masker().apply(replacement));
            report(message, "Edited a message.", List.of(edited));
            next.pass(edited);
        }
        passEndings();
    }

    void then(Runnable ending) {
        cutMessages(Framer.Pause.END);
        endings.add(ending);
        passEndings();
    }

    private void passEndings() {
        while (held.isEmpty() && !endings.isEmpty()) {
            next.then(endings.remove(0));
        }
    }

    void settingsChanged() {
        while (!faults().settings(from).hold() && !held.isEmpty()) {
            releaseOne(null);
        }
        cutMessages(Framer.Pause.NONE);
    }

    Collection<Held> held() {
        return held;
    }

    int weight() {
        return heldWeight + (framer == null ? 0 : framer.held());
    }

    void discard() {
        quiet.cancel();
        held.clear();
        endings.clear();
        framer = null;
    }

    private void report(Lane.Chunk sent, String text, List<Lane.Chunk> arrived) {
        tap.flow()
                .recordFault(
                        from,
                        sent.shown(),
                        new Event.Fault(
                                text, arrived.stream().map(Lane.Chunk::shown).toList(), true));
    }

    private Faults faults() {
        return tap.flow().faults();
    }
}
