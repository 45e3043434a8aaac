package tictacwire.traffic.tap;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.List;
import java.util.function.Consumer;
import tictacwire.machine.Alarm;
import tictacwire.net.Scheduler;
import tictacwire.net.Sink;
import tictacwire.traffic.recording.Event;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.recording.Flows;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** Sits in one connection between client and server: records what each sends, and applies the flow's faults. */
public final class Tap implements Flow.OpenConnection {
    private final Scheduler scheduler;
    private final Flows flows;
    private final Consumer<Flow> whenDone;
    private final Lane fromClient;
    private final Lane fromServer;
    private Flow flow;
    private int connection;
    private boolean mayContinue;
    private Alarm idle = Alarm.NONE;
    private boolean done;

    /** @param whenDone gets the flow once nothing more can pass, unless that has a newer connection */
    public Tap(Scheduler scheduler, Flows flows, Flow flow, Sink client, Sink server, Consumer<Flow> whenDone) {
        this.scheduler = scheduler;
        this.flows = flows;
        this.flow = flow;
        this.whenDone = whenDone;
        flow.setKeepsBoundaries(client.keepsBoundaries() || server.keepsBoundaries());
        connection = flow.connect();
        mayContinue = flow.protocol().reconnects() && !flow.origin().isOurClient();
        fromClient = new Lane(this, CLIENT, server);
        fromServer = new Lane(this, SERVER, client);
        flow.setOpenConnection(this);
        flows.connected(flow);
    }

    /** The sink that one side feeds. */
    public Sink from(Side side) {
        return lane(side);
    }

    public Flow flow() {
        return flow;
    }

    public void whenPassedOn(Side from, Consumer<byte[]> listener) {
        lane(from).passedOn = listener;
    }

    /** Whether faults still hold back something that this side has sent. */
    public boolean holdsBack(Side from) {
        return lane(from).hasBacklog();
    }

    /** For a relay, which has no state machine to time out. */
    public void closeWhenIdle(long millis) {
        long armed = scheduler.nanoTime();
        long left = millis - (flow.nowMicros() - flow.latestMicros()) / 1000;
        idle = scheduler.after(left > 0 ? left : millis, () -> {
            if (flow.heldSince(armed) || flow.nowMicros() - flow.latestMicros() < millis * 1000) {
                closeWhenIdle(millis);
            } else {
                flow.dismiss("Closed after " + millis / 1000 + " s without a byte.");
            }
        });
    }

    @Override
    public void cut(boolean abruptly) {
        if (done) {
            return;
        }
        note(abruptly ? Event.Kind.RESET : Event.Kind.CLOSE, SERVER, Event.NO_BYTES);
        finish();
        fromClient.cut(abruptly);
        fromServer.cut(abruptly);
    }

    Scheduler scheduler() {
        return scheduler;
    }

    /** Null until someone sets a fault. */
    Faults faults() {
        return Faults.find(flow);
    }

    Lane lane(Side side) {
        return side == CLIENT ? fromClient : fromServer;
    }

    int connection() {
        return connection;
    }

    boolean isDone() {
        return done;
    }

    void note(Event.Kind kind, Side from, byte[] bytes) {
        flow.record(kind, from, connection, bytes);
    }

    /**
     * A game played over one connection for each move is one flow; the first packet tells which.
     *
     * @param read bytes that are not recorded yet
     */
    void joinEarlierFlow(Side from, byte[] read) {
        mayContinue = mayContinue
                && from == CLIENT
                && flow.byteCount() + read.length
                        < flow.protocol().framer(CLIENT).maxLength();
        if (!mayContinue) {
            return;
        }
        Flow earlier = flows.predecessor(flow, Text.join(List.of(flow.bytesFrom(CLIENT, connection), read)));
        if (earlier != null) {
            // The stages may hold bytes already, and read their settings from the flow.
            if (flow.faults() != null) {
                Faults.of(earlier, 0);
            }
            connection = flows.merge(flow, earlier);
            flow = earlier;
            flow.setOpenConnection(this);
            mayContinue = false;
            flows.connected(flow);
        }
    }

    /** Stops recording and passing on, and tells neither side. */
    public void finish() {
        if (done) {
            return;
        }
        done = true;
        idle.cancel();
        fromClient.discard();
        fromServer.discard();
        if (flow.openConnection() == this) {
            flow.setOpenConnection(null);
            if (flow.faults() != null) {
                faults().publish();
            }
            whenDone.accept(flow);
        }
    }
}
