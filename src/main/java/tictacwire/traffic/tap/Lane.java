package tictacwire.traffic.tap;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import tictacwire.net.Budget;
import tictacwire.net.Sink;
import tictacwire.traffic.recording.Event;
import tictacwire.wire.Side;

/** One direction through a {@link Tap}. Without faults a read goes straight on; with them it passes two stages. */
final class Lane implements Sink {
    /** More than this held back stops the sender. */
    private static final int MAX_HELD_BACK = 64 * 1024;

    private final Tap tap;
    private final Side from;
    private final Sink receiver;
    private final UnaryOperator<byte[]> masker;
    private final DeliveryLog log;
    Consumer<byte[]> passedOn = bytes -> {};
    private Budget.Account account;
    private MessageStage messages;
    private TimingStage timing;
    private boolean closeNoted;
    private boolean endDelivered;
    private boolean receiverIsSlow;

    Lane(Tap tap, Side from, Sink receiver) {
        this.tap = tap;
        this.from = from;
        this.receiver = receiver;
        masker = tap.flow().protocol().masker();
        log = new DeliveryLog(tap, from);
    }

    @Override
    public void data(byte[] bytes) {
        if (tap.isDone()) {
            return;
        }
        byte[] shown = masker.apply(bytes);
        tap.joinEarlierFlow(from, shown);
        Faults faults = tap.faults();
        boolean keptBack = hasBacklog() || (faults != null && faults.actOn(from));
        if (keptBack) {
            log.keepBackNextRead();
        }
        tap.note(Event.Kind.DATA, from, shown);
        long offset = log.count(bytes.length);
        if (keptBack) {
            log.duringRead(() -> stages().pass(Chunk.read(bytes, shown, offset)));
            updateThrottle();
        } else {
            passOn(bytes);
        }
    }

    private void passOn(byte[] bytes) {
        receiver.data(bytes);
        passedOn.accept(bytes);
    }

    @Override
    public boolean keepsBoundaries() {
        return tap.flow().keepsBoundaries();
    }

    boolean hasBacklog() {
        return messages != null && (messages.hasBacklog() || timing.hasBacklog());
    }

    @Override
    public void end() {
        conclude(Event.Kind.CLOSE, () -> {
            endDelivered = true;
            receiver.end();
            if (opposite().endDelivered) {
                tap.finish();
            }
        });
    }

    @Override
    public void close() {
        conclude(Event.Kind.CLOSE, () -> {
            receiver.close();
            tap.finish();
        });
    }

    @Override
    public void reset() {
        conclude(Event.Kind.RESET, () -> {
            receiver.reset();
            tap.finish();
        });
    }

    /** An ending waits behind the bytes that faults hold back. */
    private void conclude(Event.Kind kind, Runnable delivery) {
        if (tap.isDone()) {
            return;
        }
        if (!closeNoted) {
            tap.note(kind, from, Event.NO_BYTES);
        }
        closeNoted = true;
        if (tap.faults() == null) {
            delivery.run();
        } else {
            stages().then(delivery);
        }
    }

    /** Our sender is the other lane's receiver. */
    @Override
    public void throttle(boolean stop) {
        opposite().receiverIsSlow = stop;
        opposite().updateThrottle();
    }

    void updateThrottle() {
        int heldBack = messages == null ? 0 : messages.weight() + timing.weight();
        if (account != null) {
            account.set(heldBack);
        }
        boolean full = heldBack > MAX_HELD_BACK;
        opposite().receiver.throttle(receiverIsSlow || full);
    }

    MessageStage stages() {
        if (messages == null) {
            account = tap.scheduler().budget().open(() -> {
                tap.flow().recordFault(from, Budget.REASON, true);
                tap.cut(false);
            });
            timing = new TimingStage(tap, from, log, this::passOn, this::updateThrottle);
            messages = new MessageStage(tap, from, log, timing);
        }
        return messages;
    }

    Collection<MessageStage.Held> held() {
        return messages == null ? List.of() : messages.held();
    }

    void settingsChanged() {
        if (messages != null) {
            messages.settingsChanged();
            timing.settingsChanged();
            updateThrottle();
        }
    }

    void cut(boolean abruptly) {
        if (abruptly) {
            receiver.reset();
        } else {
            receiver.close();
        }
    }

    void discard() {
        if (messages != null) {
            account.close();
            log.flushWrites();
            if (hasBacklog()) {
                log.lost();
            }
            messages.discard();
            timing.discard();
        }
    }

    private Lane opposite() {
        return tap.lane(from.other());
    }
}
