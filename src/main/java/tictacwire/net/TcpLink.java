package tictacwire.net;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.eclipse.jetty.io.AbstractConnection;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tictacwire.machine.Alarm;

/** A TCP connection as a {@link Sink}. While a write is unfinished it throttles whoever feeds it. */
public final class TcpLink extends AbstractConnection implements Sink {
    private static final Logger LOG = LoggerFactory.getLogger(TcpLink.class);
    /** A machine may answer each byte with many, so it gets little at a time. A relay only passes bytes on. */
    private static final int MACHINE_READ = 8 * 1024;

    private static final int RELAY_READ = 64 * 1024;
    private static final ThreadLocal<ByteBuffer> READ_BUFFER =
            ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(RELAY_READ));

    /** Throttling cannot stop what a room broadcasts; a peer this far behind is dropped. */
    private static final int MAX_BACKLOG = 1024 * 1024;

    /** What a queued write costs beside its bytes. */
    private static final int WRITE_OVERHEAD = 96;
    /** How long a closing link waits for its peer. Closing with unread input would reset it and lose our last bytes. */
    private static final int LINGER_MILLIS = 5000;
    /** A large read that keeps the loop busy for longer earns its sender a rest, so that floods leave room for others. */
    private static final long FAIR_SHARE_NANOS = 2_000_000;

    private static final int LARGE_READ = 1024;

    private final SocketChannelEndPoint endPoint;
    private final Loop loop;
    private final Consumer<TcpLink> opened;
    private final Queue<ByteBuffer> backlog = new ArrayDeque<>(0);
    private final InetSocketAddress local;
    private final InetSocketAddress remote;
    private Budget.Account account;
    private Sink out;
    private TcpLink otherEnd;
    private ByteArrayOutputStream gathered;
    private Runnable whenClosed = () -> {};
    private Alarm linger = Alarm.NONE;
    private long backlogBytes;
    private long maxBacklog = MAX_BACKLOG;
    private boolean relays;
    private boolean throttled;
    private boolean resting;
    private boolean inputEnded;
    private boolean outputEnding;
    private boolean aborted;
    /** Whoever we feed has left, or has been told that we have. */
    private boolean closing;

    TcpLink(SocketChannelEndPoint endPoint, Loop loop, Consumer<TcpLink> opened) {
        super(endPoint, loop);
        this.endPoint = endPoint;
        this.loop = loop;
        this.opened = opened;
        local = (InetSocketAddress) endPoint.getLocalSocketAddress();
        remote = (InetSocketAddress) endPoint.getRemoteSocketAddress();
    }

    public InetSocketAddress local() {
        return local;
    }

    public InetSocketAddress remote() {
        return remote;
    }

    /** Starts to read into a sink. */
    public void feed(Sink sink) {
        out = sink;
        readOn();
    }

    /** Says that what is read is only passed on. */
    public void relayOnly() {
        relays = true;
    }

    /** For a link that carries many clients, and may be behind by as much as the budget bears. */
    public void liftBacklogLimit() {
        maxBacklog = Long.MAX_VALUE;
    }

    /** Runs a task when the socket is gone. */
    public void whenClosed(Runnable task) {
        whenClosed = task;
    }

    /**
     * Says that both ends of the connection are ours. What one event writes would come out in one read anyway, so it goes
     * in one write, and that read does not wait for the selector.
     */
    void pairWith(TcpLink link) {
        otherEnd = link;
        link.otherEnd = this;
    }

    @Override
    public void onOpen() {
        super.onOpen();
        opened.accept(this);
    }

    @Override
    public void onFillable() {
        if (!mayRead()) {
            return;
        }
        ByteBuffer buffer = READ_BUFFER.get();

        try {
            // Jetty's own fill reports a reset as an orderly end.
            int count = endPoint.getChannel().read(buffer.clear().limit(relays ? RELAY_READ : MACHINE_READ));
            if (count < 0) {
                inputEnded = true;
                if (!closing) {
                    out.end();
                }
                closeIfDone();
            } else if (count > 0 && !closing) {
                deliver(buffer.flip());
            }
            readOn();
        } catch (IOException e) {
            abort();
        } catch (RuntimeException | Error e) {
            loop.failed(e);
            abort();
        }
    }

    private void deliver(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        long start = bytes.length < LARGE_READ ? 0 : System.nanoTime();
        out.data(bytes);
        long spent = bytes.length < LARGE_READ ? 0 : System.nanoTime() - start;
        if (spent > FAIR_SHARE_NANOS && !relays) {
            resting = true;
            loop.afterNanos(4 * spent, () -> {
                resting = false;
                readOn();
            });
        }
    }

    private boolean mayRead() {
        return (closing || (out != null && !throttled)) && !resting && !inputEnded && endPoint.isOpen();
    }

    private void readOn() {
        if (mayRead() && !isFillInterested()) {
            fillInterested();
        }
    }

    @Override
    public void data(byte[] bytes) {
        if (otherEnd == null) {
            write(bytes);
            return;
        }
        if (gathered == null) {
            gathered = new ByteArrayOutputStream(bytes.length);
            loop.followUp(Loop.Stage.CARRY, () -> {
                writeGathered();
                otherEnd.onFillable();
            });
        }
        gathered.writeBytes(bytes);
    }

    private void writeGathered() {
        if (gathered != null) {
            byte[] bytes = gathered.toByteArray();
            gathered = null;
            write(bytes);
        }
    }

    private void write(byte[] bytes) {
        if (outputEnding || !endPoint.isOpen()) {
            return;
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        try {
            if (backlog.isEmpty() && endPoint.getChannel().write(buffer) == bytes.length) {
                return;
            }
        } catch (IOException e) {
            writeFailed();
            return;
        }
        backlog.add(buffer);
        book(bytes.length + WRITE_OVERHEAD);
        if (backlogBytes > maxBacklog) {
            abort();
        } else if (backlog.size() == 1) {
            if (out != null) {
                out.throttle(true);
            }
            writeBacklog();
        }
    }

    private void book(long bytes) {
        if (account == null) {
            account = loop.budget().open(this::abort);
        }
        backlogBytes += bytes;
        account.set(backlogBytes);
    }

    private void writeBacklog() {
        ByteBuffer[] batch = backlog.toArray(ByteBuffer[]::new);
        endPoint.write(
                Callback.from(
                        () -> loop.execute(() -> written(batch.length)), failure -> loop.execute(this::writeFailed)),
                batch);
    }

    private void written(int count) {
        for (int i = 0; i < count && !backlog.isEmpty(); i++) {
            book(-backlog.remove().capacity() - WRITE_OVERHEAD);
        }
        if (!backlog.isEmpty()) {
            writeBacklog();
            return;
        }
        if (out != null && !closing) {
            out.throttle(false);
        }
        if (outputEnding) {
            end();
        }
    }

    /** The peer is gone, but what it sent before may still be unread: reading finds the end. */
    private void writeFailed() {
        outputEnding = true;
        backlog.clear();
        book(-backlogBytes);
        if (inputEnded) {
            abort();
        } else if (out != null && !closing) {
            out.throttle(false);
        }
    }

    @Override
    public void end() {
        writeGathered();
        outputEnding = true;
        if (backlog.isEmpty()) {
            endPoint.shutdownOutput();
            closeIfDone();
        }
    }

    @Override
    public void close() {
        if (closing) {
            return;
        }
        closing = true;
        end();
        if (endPoint.isOpen()) {
            // What the kernel has taken still reaches a slow reader after a plain close.
            linger = loop.after(LINGER_MILLIS, () -> {
                if (backlog.isEmpty()) {
                    endPoint.close();
                } else {
                    abort();
                }
            });
            readOn();
        }
    }

    @Override
    public void reset() {
        writeGathered();
        closing = true;
        abort();
    }

    @Override
    public void throttle(boolean stop) {
        throttled = stop;
        readOn();
    }

    private void closeIfDone() {
        if (inputEnded && outputEnding && backlog.isEmpty()) {
            endPoint.close();
        }
    }

    private void abort() {
        try {
            if (endPoint.isOpen()) {
                endPoint.getChannel().setOption(StandardSocketOptions.SO_LINGER, 0);
            }
        } catch (IOException e) {
            LOG.debug("The socket had closed already", e);
        }
        aborted = true;
        endPoint.close();
    }

    /** Comes as a task of its own, so a sink never hears of a failure in the middle of its own write. */
    @Override
    public void onClose(Throwable cause) {
        super.onClose(cause);
        linger.cancel();
        if (account != null) {
            account.close();
        }
        boolean told = closing;
        closing = true;
        if (!told && out != null) {
            if (aborted || cause != null) {
                out.reset();
            } else {
                out.close();
            }
        }
        whenClosed.run();
    }
}
