package tictacwire.check;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.Map;
import java.util.function.Consumer;
import tictacwire.machine.Alarm;
import tictacwire.machine.Machine;
import tictacwire.machine.Protocol;
import tictacwire.machine.Wire;
import tictacwire.net.Driver;
import tictacwire.net.Link;
import tictacwire.net.Scheduler;
import tictacwire.net.Sink;
import tictacwire.referee.Rule;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.recording.Flows;
import tictacwire.traffic.tap.Faults;
import tictacwire.traffic.tap.Tap;
import tictacwire.wire.Side;

/**
 * Our machine on one connection to the program under test: a driver, a tap and a link. It is the machine's wire too,
 * since the checker decides when to close and when to give up.
 */
public abstract class Connection implements Wire, Driver.Context {
    /** A whole game takes a few kilobytes. */
    public static final int MAX_BYTES = 512 * 1024;

    /** Even a slow program must read each slice alone. */
    private static final Faults.SliceGaps WIDE_GAPS = new Faults.SliceGaps(2, 25, 300);

    private final Link link;
    private final Side ours;
    private final Driver driver;
    private final Tap tap;
    private final Wire wire;
    private boolean open = true;
    private boolean writing = true;

    /** Nothing is read before the scheduler's next wait. */
    protected Connection(Scheduler scheduler, Link link, Flow flow, Side ours, Machine machine) {
        this.link = link;
        this.ours = ours;
        driver = new Driver(scheduler, machine, this);
        Flows unlisted = new Flows(Long.MAX_VALUE, Long.MAX_VALUE);
        Map<Side, Sink> ends = Map.of(ours, driver, ours.other(), link);
        tap = new Tap(scheduler, unlisted, flow, ends.get(CLIENT), ends.get(SERVER), done -> {});
        wire = driver.attach(tap.from(ours));
        link.feed(tap.from(ours.other()));
    }

    public static Flow newFlow(Protocol protocol, Scheduler scheduler) {
        return new Flow(protocol, new Flow.Origin(Flow.Source.CHECK, "", null, null, false), scheduler::nanoTime);
    }

    /** Hears of our bytes when they have passed the faults, and are on their way. */
    protected final void whenWritten(Consumer<byte[]> listener) {
        tap.whenPassedOn(ours, listener);
    }

    public final boolean isOpen() {
        return open;
    }

    /** The program has sent over {@link #MAX_BYTES}, which breaks this rule. */
    protected abstract void flooded(Rule rule);

    @Override
    public final void received() {
        if (tap.flow().byteCount() > MAX_BYTES) {
            flooded(tap.flow().protocol().rules().framing(ours.other()));
        }
    }

    /** Sets the faults on what we send. */
    public final void setFaults(Faults.Settings settings) {
        Faults faults = Faults.of(tap.flow(), 0);
        faults.setSliceGaps(WIDE_GAPS);
        faults.set(ours, settings);
    }

    /** Whether no fault holds back anything that we have sent. */
    public final boolean isIdle() {
        return !tap.holdsBack(ours);
    }

    /** Leaves what arrives unread for now, or reads again. */
    public final void pauseReading(boolean paused) {
        driver.pause(paused);
    }

    @Override
    public void send(byte[] bytes) {
        if (writing) {
            wire.send(bytes);
        }
    }

    @Override
    public void close() {
        closeOurHalf();
    }

    /** The program may still be writing, and a whole close would reset it, which could kill it. */
    public final void closeOurHalf() {
        if (writing) {
            writing = false;
            tap.from(ours).end();
        }
    }

    /** @param abruptly whether to reset, as a crashed program's machine does */
    public final void closeNow(boolean abruptly) {
        open = false;
        tap.finish();
        if (abruptly) {
            link.reset();
        } else {
            link.closeNow();
        }
    }

    @Override
    public Alarm after(long millis, Runnable task) {
        return wire.after(millis, task);
    }

    /** Resending and giving up are for the checker to decide. */
    @Override
    public final Alarm timeout(long millis, Runnable task) {
        return Alarm.NONE;
    }
}
