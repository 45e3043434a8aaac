package tictacwire.machine;

import static tictacwire.wire.Side.SERVER;

import tictacwire.game.Ticket;
import tictacwire.referee.ExpectedReply;
import tictacwire.referee.Message;
import tictacwire.referee.Referee;

/** A hosted server's end of one connection, with the time-outs that all protocols share. */
public abstract class Server<R extends Referee> extends Peer<R> {
    public static final String FULL = "The server is full.";

    private static final int IDLE_TICKS = 10;

    protected final Hosting hosting;
    protected final Ticket ticket;
    private Alarm handshake = Alarm.NONE;
    private Alarm idle = Alarm.NONE;
    private int idleTicks;
    private boolean turnedAway;

    /** A hosted server: it gives each connection its machine. */
    public interface Factory {
        Server<?> serve(Ticket ticket);
    }

    protected Server(Protocol protocol, R referee, Hosting hosting, Ticket ticket) {
        super(protocol, referee, SERVER);
        this.hosting = hosting;
        this.ticket = ticket;
    }

    /** A client's message, rejected ones included. */
    protected abstract void handle(Message message);

    /** Gives up the connection's games. */
    protected abstract void leaveGames();

    /** Whether the client has yet to finish what the protocol asks of it before any play. */
    protected boolean isInHandshake() {
        return false;
    }

    /** A client that waits for its opponent is not the idle one. */
    protected boolean waitsForAnother() {
        ExpectedReply owed = referee.expectedReply();
        return owed != null && owed.kind() == ExpectedReply.Kind.LATER;
    }

    /** Turns the client away because the server is full. One that stays silent instead is closed when its handshake times out. */
    protected void refuse(String reason) {
        close();
    }

    protected void overflowed() {
        dismiss();
    }

    protected void timedOut() {
        dismiss();
    }

    @Override
    public void dismiss() {
        close();
    }

    @Override
    public final void shed(String reason) {
        refuse(reason);
        close();
    }

    /** Whether this client has chosen a dialect in which only a pause ends a message. */
    public boolean needsPauses() {
        return false;
    }

    /** Connects only to refuse. */
    public final void turnAway(Wire wire) {
        turnedAway = true;
        connected(wire);
    }

    /** The connection is open and welcome. */
    protected void accepted() {}

    @Override
    protected final void opened() {
        if (turnedAway) {
            refuse(FULL);
            handshake = isOpen() ? wire().timeout(hosting.handshakeMillis(), this::close) : Alarm.NONE;
            return;
        }
        // A browser may be typing the handshake by hand, and its own socket is watched.
        if (isInHandshake() && ticket.request().raw()) {
            handshake = wire().timeout(hosting.handshakeMillis(), () -> {
                if (isInHandshake()) {
                    timedOut();
                }
            });
        }
        watchIdleness();
        accepted();
    }

    @Override
    protected final void ended(boolean byPeer) {
        handshake.cancel();
        idle.cancel();
        leaveGames();
    }

    @Override
    final void judged(Message message) {
        idleTicks = 0;
    }

    @Override
    final void dispatch(Message message) {
        if (turnedAway) {
            return;
        }
        if (message.isOversize()) {
            overflowed();
        } else {
            handle(message);
        }
    }

    /** Ticks a few times within the time-out, which costs less than a new timer for each message. */
    private void watchIdleness() {
        idle = wire().timeout(hosting.idleMillis() / IDLE_TICKS, () -> {
            idleTicks = waitsForAnother() ? 0 : idleTicks + 1;
            if (idleTicks > IDLE_TICKS) {
                timedOut();
            } else {
                watchIdleness();
            }
        });
    }
}
