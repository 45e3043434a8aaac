package tictacwire.http.sockets;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.websocket.core.CloseStatus;
import org.eclipse.jetty.websocket.core.CoreSession;
import org.eclipse.jetty.websocket.core.Frame;
import org.eclipse.jetty.websocket.core.FrameHandler;
import org.eclipse.jetty.websocket.core.OpCode;
import tictacwire.http.access.Access;
import tictacwire.machine.Alarm;
import tictacwire.net.Budget;
import tictacwire.net.Fatal;
import tictacwire.net.socket.Loop;
import tictacwire.traffic.recording.Event;
import tictacwire.wire.Utf8Check;

/**
 * A WebSocket whose events all come on the loop. It reads one frame at a time and only while it may, counts what it
 * has not yet written, and notices a peer that has vanished. {@link #sendText} is safe from any thread.
 */
public abstract class WebSocket implements FrameHandler {
    /** What a queued frame costs beside its payload. */
    private static final int FRAME_OVERHEAD = 128;

    private static final int CONGESTED_BYTES = 64 * 1024;
    private static final int CLOSE_MILLIS = 5000;

    protected final Loop loop;
    private final SocketEndpoints sockets;
    private final AtomicLong unwritten = new AtomicLong();
    private final Outbox outbox =
            new Outbox((json, more, held) -> send(OpCode.TEXT, json, more, held), () -> unwritten.get() == 0);
    private final Budget.Account account;
    /** Null unless a text message is under way. */
    private Utf8Check text;

    private volatile CoreSession session;
    private volatile boolean congested;
    private volatile boolean closing;
    private Alarm timer = Alarm.NONE;
    private boolean flushIsDue;
    private boolean admitted;
    private boolean demanded;
    private boolean stalled;
    private boolean paused;
    private boolean sawFrame = true;
    private boolean answersPings;
    private int silentRounds;

    WebSocket(SocketEndpoints sockets) {
        this.sockets = sockets;
        loop = sockets.loop();
        account = loop.budget().open(this::closeForMemory);
    }

    /** Counts memory that the peer makes a subclass hold, or with a negative number no longer. */
    protected final void countMemory(long bytes) {
        account.add(bytes);
    }

    /** Frees what has been counted with {@link #countMemory}. */
    protected void freeBuffers() {}

    /** A peer that does not read cannot be told why. */
    private void closeForMemory() {
        freeBuffers();
        if (unwritten.get() > 0) {
            closing = true;
            session.abort();
        } else {
            refuse(CloseStatus.TRY_AGAIN_LATER, Budget.REASON, "full");
        }
    }

    final boolean isClosing() {
        return closing;
    }

    /** @throws IllegalArgumentException to refuse, with a message for the user */
    protected abstract void opened();

    protected void received(byte[] payload, boolean last) {}

    /** @param code 1006 when the peer just vanished */
    protected abstract void closed(int code);

    /** The peer does not keep up, or has caught up. */
    protected void congested(boolean now) {}

    /** Whether a peer that never answered a ping counts as gone. Browsers always answer. */
    protected boolean requiresPongs() {
        return true;
    }

    protected void refuse(int code, String reason, String name) {
        tell(Map.of("type", "error", "message", reason, "code", name, "fatal", true));
        close(code, reason);
    }

    @Override
    public final void onOpen(CoreSession opened, Callback callback) {
        session = opened;
        callback.succeeded();
        loop.execute(this::admit);
    }

    private void admit() {
        if (closing) {
            return;
        }
        admitted = sockets.admit(this);
        schedulePing();
        try {
            if (admitted) {
                opened();
            } else {
                refuse(CloseStatus.TRY_AGAIN_LATER, "The server is full. Try again in a moment.", "full");
            }
        } catch (IllegalArgumentException e) {
            refuse(
                    CloseStatus.POLICY_VIOLATION,
                    e.getMessage(),
                    e instanceof Access.Forbidden ? "forbidden" : "bad-request");
        } catch (RuntimeException | Error e) {
            fail(e);
        }
        readNextIfAllowed();
    }

    @Override
    public final void onFrame(Frame frame, Callback callback) {
        byte opCode = frame.getOpCode();
        boolean last = frame.isFin();
        byte[] payload = new byte[frame.getPayloadLength()];
        if (payload.length > 0) {
            frame.getPayload().slice().get(payload);
        }
        callback.succeeded();
        if (opCode != OpCode.CLOSE) {
            loop.run(() -> handle(opCode, payload, last));
        }
    }

    private void handle(byte opCode, byte[] payload, boolean last) {
        demanded = false;
        sawFrame = true;
        try {
            if (opCode == OpCode.PING) {
                send(OpCode.PONG, payload);
            } else if (opCode == OpCode.PONG) {
                answersPings = true;
            } else if (!isValidText(opCode, payload, last)) {
                close(CloseStatus.BAD_PAYLOAD, "A text message must be UTF-8.");
            } else if (!closing) {
                received(payload, last);
            }
        } catch (RuntimeException | Error e) {
            fail(e);
        }
        readNextIfAllowed();
    }

    private boolean isValidText(byte opCode, byte[] payload, boolean last) {
        Utf8Check check = opCode == OpCode.TEXT ? new Utf8Check() : text;
        text = last ? null : check;
        return check == null || (check.firstWrong(payload) < 0 && (!last || check.isWhole()));
    }

    private void fail(Throwable error) {
        loop.failed(error);
        close(CloseStatus.SERVER_ERROR, "Internal error.");
    }

    @Override
    public final void onError(Throwable cause, Callback callback) {
        if (!Fatal.isLocal(cause)) {
            loop.failed(cause);
        }
        callback.succeeded();
    }

    @Override
    public final void onClosed(CloseStatus status, Callback callback) {
        closing = true;
        account.close();
        callback.succeeded();
        loop.execute(() -> {
            timer.cancel();
            if (admitted) {
                sockets.release(this);
                closed(status.getCode());
            }
        });
    }

    /** Sends an unchanging value as JSON. Call it on the loop: all that one event tells leaves in one write. */
    public final void tell(Object message) {
        outbox.add(message);
        if (!flushIsDue) {
            flushIsDue = true;
            loop.followUp(Loop.Stage.FLUSH, () -> {
                flushIsDue = false;
                sockets.courier().deliver(this::flushOutbox);
            });
        }
    }

    private void flushOutbox() {
        try {
            outbox.flush();
        } catch (RuntimeException | Error e) {
            loop.execute(() -> fail(e));
        }
    }

    final void sendText(byte[] json) {
        send(OpCode.TEXT, json);
    }

    final void sendBinary(byte[] bytes) {
        send(OpCode.BINARY, bytes);
    }

    final long unwrittenBytes() {
        return unwritten.get();
    }

    private void send(byte opCode, byte[] payload) {
        send(opCode, ByteBuffer.wrap(payload), false, 0);
    }

    private void send(byte opCode, ByteBuffer payload, boolean moreFollows, int alsoHeld) {
        if (closing) {
            return;
        }
        int weight = payload.remaining() + FRAME_OVERHEAD;
        unwritten.addAndGet(weight);
        session.sendFrame(
                new Frame(opCode, payload),
                Callback.from(() -> {
                    account.add(-weight - alsoHeld);
                    if (unwritten.addAndGet(-weight) == 0 && congested) {
                        loop.execute(this::updateCongestion);
                    }
                }),
                moreFollows);
        // Counted afterwards, so that a write which is done at once is never counted.
        account.add(weight + alsoHeld);
        if (unwritten.get() > CONGESTED_BYTES && !congested) {
            loop.run(this::updateCongestion);
        }
    }

    private void updateCongestion() {
        boolean before = congested;
        // Set first, so that a write which completes meanwhile asks for another review.
        congested = true;
        congested = unwritten.get() > (before ? 0 : CONGESTED_BYTES);
        if (congested != before) {
            congested(congested);
            readNextIfAllowed();
        }
    }

    /** Stops or resumes reading. */
    public void pause(boolean stop) {
        paused = stop;
        readNextIfAllowed();
    }

    private void readNextIfAllowed() {
        if (!demanded && (closing || !(paused || (congested && repliesToInput()))) && session.isInputOpen()) {
            demanded = true;
            session.demand();
        }
        // Jetty keeps what it has read for as long as we do not ask for it.
        if (stalled == demanded) {
            stalled = !demanded;
            account.add(stalled ? SocketEndpoints.READ_BYTES : -SocketEndpoints.READ_BYTES);
        }
    }

    /** Whether reading more would only queue more for a peer that does not read. */
    protected boolean repliesToInput() {
        return true;
    }

    /** Closes after all that has been sent. Call it on the loop. */
    final void close(int code, String reason) {
        if (closing) {
            return;
        }
        flushOutbox();
        closing = true;
        session.close(code, reason, Callback.NOOP);
        timer.cancel();
        timer = loop.after(congested ? sockets.timeoutMillis() : CLOSE_MILLIS, session::abort);
        readNextIfAllowed();
    }

    /** Pings three times within the time-out, and drops a peer that answers none. */
    private void schedulePing() {
        timer = loop.after(sockets.timeoutMillis() / 4, () -> {
            silentRounds = sawFrame || paused ? 0 : silentRounds + 1;
            sawFrame = false;
            if (silentRounds >= 3 && (answersPings || requiresPongs())) {
                session.abort();
            } else {
                if (!congested) {
                    send(OpCode.PING, Event.NO_BYTES);
                }
                schedulePing();
            }
        });
    }
}
