package tictacwire.check;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.Map;
import tictacwire.machine.Alarm;
import tictacwire.machine.Machine;
import tictacwire.machine.Protocol;
import tictacwire.machine.Wire;
import tictacwire.net.Driver;
import tictacwire.net.Link;
import tictacwire.net.Scheduler;
import tictacwire.net.Sink;
import tictacwire.referee.Problem;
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
        Map<Side, Sink> ends = Map.of(ours, driver, ours.other(), new Outlet());
        tap = new Tap(scheduler, unlisted, flow, ends.get(CLIENT), ends.get(SERVER), done -> {});
        wire = driver.attach(tap.from(ours));
        link.feed(tap.from(ours.other()));
    }

    public static Flow newFlow(Protocol protocol, Scheduler scheduler) {
        return new Flow(protocol, new Flow.Origin(Flow.Source.CHECK, "", null, null, false), scheduler::nanoTime);
    }

    /** These bytes of ours have passed the faults, and are on their way. */
    protected void written(byte[] bytes) {}

    public final boolean isOpen() {
        return open;
    }

    public final boolean isFlooded() {
        return tap.flow().byteCount() > MAX_BYTES;
    }

    /** @param due what the program should have sent, and no more */
    protected final Problem flood(String due) {
        Rule rule = tap.flow().protocol().rules().framing(ours.other());
        return Problem.of(rule, "The " + ours.other() + " sends without end.", due + ", and then silence");
    }

    /** Sets the faults on what we send. */
    public final void setFaults(Faults.Settings settings) {
        Faults faults = Faults.of(tap.flow(), 0);
        faults.setSliceGaps(Faults.SliceGaps.WIDE);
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
    public final boolean keepsBoundaries() {
        return wire.keepsBoundaries();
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

    private final class Outlet implements Sink {
        @Override
        public void data(byte[] bytes) {
            link.data(bytes);
            written(bytes);
        }

        @Override
        public void end() {
            link.end();
        }

        @Override
        public void close() {
            link.close();
        }

        @Override
        public void reset() {
            link.reset();
        }

        @Override
        public void throttle(boolean stop) {
            link.throttle(stop);
        }

        @Override
        public boolean keepsBoundaries() {
            return link.keepsBoundaries();
        }
    }
}
