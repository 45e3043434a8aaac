package tictacwire.traffic.tap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import tictacwire.machine.Alarm;
import tictacwire.traffic.recording.Delivery;
import tictacwire.wire.Ending;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** The faults that act on whole messages: drop, duplicate, corrupt and hold. */
final class MessageStage {
    private final Tap tap;
    private final Side from;
    private final DeliveryLog log;
    private final TimingStage next;
    private final Deque<Held> held = new ArrayDeque<>();
    private final List<Runnable> endings = new ArrayList<>();
    private Framer framer;
    /** The offset of the first byte in the framer. */
    private long framerOffset;

    private int alreadyPassed;
    private int heldWeight;
    private Alarm quiet = Alarm.NONE;

    record Held(long number, Side from, Chunk chunk) {
        Faults.HeldView view() {
            return new Faults.HeldView(number, from, Text.hex(chunk.shown()), Text.escape(chunk.shown()));
        }
    }

    MessageStage(Tap tap, Side from, DeliveryLog log, TimingStage next) {
        this.tap = tap;
        this.from = from;
        this.log = log;
        this.next = next;
    }

    /** Takes a read that has just been recorded. */
    void pass(Chunk chunk) {
        if (framer == null && !faults().wantsMessages(from)) {
            next.pass(chunk);
            return;
        }
        if (tap.flow().keepsBoundaries()) {
            treat(chunk);
            return;
        }
        if (framer == null) {
            findPlace(chunk.real().length);
            framerOffset = chunk.offset() - alreadyPassed;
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
            Chunk message = Chunk.read(frame.bytes(), mask(frame.bytes()), framerOffset);
            framerOffset += frame.bytes().length;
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
            quiet = tap.scheduler().after(Framer.QUIET_MILLIS, () -> cutMessages(Framer.Pause.QUIET));
        }
    }

    private void treat(Chunk message) {
        Faults.MessageFault fault =
                new String(message.real(), ISO_8859_1).isBlank() ? null : faults().takeMessageFault(from);
        if (fault == null) {
            forward(message);
            return;
        }
        List<Chunk> arriving = switch (fault) {
            case DROP -> List.of();
            case DUPLICATE -> List.of(message, message);
            case CORRUPT -> List.of(corrupt(message));
        };
        switch (fault) {
            case DROP -> log.step(Delivery.Step.DROPPED, message);
            case DUPLICATE -> log.step(Delivery.Step.DUPLICATED, message);
            case CORRUPT -> log.changed(message, arriving.get(0));
        }
        log.fault(fault.report, message, arriving, true);
        arriving.forEach(this::forward);
    }

    /** Flips one bit, though not in a line's ending: the message should still arrive as one. */
    private Chunk corrupt(Chunk message) {
        String text = new String(message.real(), ISO_8859_1);
        int length = Ending.of(text).strip(text).length();
        int index = faults().random().nextInt(Math.max(1, length));
        byte bit = (byte) (1 << faults().random().nextInt(4));
        Chunk changed =
                message.replacedBy(message.real().clone(), message.shown().clone());
        changed.real()[index] ^= bit;
        changed.shown()[index] ^= bit;
        return changed;
    }

    private void forward(Chunk message) {
        if (!faults().settings(from).hold()) {
            next.pass(message);
            return;
        }
        held.add(new Held(faults().nextHeldNumber(), from, message));
        heldWeight += message.weight();
        log.step(Delivery.Step.HELD, message);
        faults().publish();
    }

    /** @param replacement the bytes to send instead, none to drop it, or null to send it as it is */
    void releaseOne(byte[] replacement) {
        Chunk message = held.remove().chunk();
        heldWeight -= message.weight();
        log.step(Delivery.Step.RELEASED, message);
        if (replacement == null || Arrays.equals(replacement, message.shown())) {
            next.pass(message);
        } else if (replacement.length == 0) {
            log.step(Delivery.Step.DROPPED, message);
            log.fault(Faults.MessageFault.DROP.report, message, List.of(), true);
        } else {
            Chunk edited = message.replacedBy(replacement, mask(replacement));
            log.changed(message, edited);
            log.fault("Edited a message.", message, List.of(edited), true);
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

    boolean hasBacklog() {
        return !held.isEmpty() || framer != null;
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

    private byte[] mask(byte[] bytes) {
        return tap.flow().protocol().masker().apply(bytes);
    }

    private Faults faults() {
        return tap.faults();
    }
}
