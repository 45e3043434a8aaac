package tictacwire.net.socket;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import jdk.net.ExtendedSocketOptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tictacwire.machine.Alarm;
import tictacwire.net.Budget;
import tictacwire.net.Link;
import tictacwire.net.Sink;
import tictacwire.wire.Text;

/** A TCP connection. While a write is unfinished it throttles whoever feeds it. */
public final class TcpLink implements Link {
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
    /** A large read that keeps the loop busy for longer makes its sender wait, so that floods leave room for others. */
    private static final long FAIR_SHARE_NANOS = 2_000_000;

    private static final int LARGE_READ = 1024;

    private final SocketChannel channel;
    private final SocketLoop loop;
    private final Registration registration;
    private final Queue<ByteBuffer> backlog = new ArrayDeque<>(0);
    private final List<byte[]> gathered = new ArrayList<>(0);
    private final InetSocketAddress local;
    private final InetSocketAddress remote;
    private Budget.Account account;
    private Sink out;
    private TcpLink otherEnd;
    private Runnable whenClosed = () -> {};
    private Alarm linger = Alarm.NONE;
    private long backlogBytes;
    private long maxBacklog = MAX_BACKLOG;
    private boolean relays;
    private boolean rests = true;
    private boolean acknowledgesAtOnce;
    private boolean throttled;
    private boolean resting;
    private boolean inputEnded;
    private boolean outputEnding;

    /** Whoever we feed has left, or has been told that we have. */
    private boolean closing;

    TcpLink(SocketChannel channel, SocketLoop loop) throws IOException {
        this.channel = channel.setOption(StandardSocketOptions.TCP_NODELAY, true)
                .setOption(StandardSocketOptions.SO_KEEPALIVE, true);
        this.loop = loop;
        local = (InetSocketAddress) channel.getLocalAddress();
        remote = (InetSocketAddress) channel.getRemoteAddress();
        registration = new Registration(loop, channel, this::ready);
    }

    /** Hands the link to its owner as a task of its own. An error there ends this connection only. */
    void handOver(Consumer<TcpLink> owner) {
        loop.execute(() -> {
            try {
                owner.accept(this);
            } catch (RuntimeException | Error e) {
                abort();
                loop.failed(e);
            }
        });
    }

    /** For a link whose peer is being timed, on a loop that it shares with no game. */
    TcpLink withoutDelays() {
        rests = false;
        acknowledgesAtOnce = channel.supportedOptions().contains(ExtendedSocketOptions.TCP_QUICKACK);
        return this;
    }

    public InetSocketAddress local() {
        return local;
    }

    public InetSocketAddress remote() {
        return remote;
    }

    @Override
    public void feed(Sink sink) {
        out = sink;
        updateInterest();
    }

    /** Says that bytes are only passed on. A write then waits for the end of the loop's turn, and leaves with others. */
    public void relayOnly() {
        relays = true;
        rests = false;
    }

    /** For a link that carries many clients, and may be behind by as much as the budget allows. */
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

    private void ready() {
        if (registration.isReadyFor(SelectionKey.OP_WRITE) && !backlog.isEmpty()) {
            writeBacklog();
        }
        if (registration.isReadyFor(SelectionKey.OP_READ)) {
            read();
        }
    }

    private void read() {
        if (!mayRead()) {
            return;
        }
        ByteBuffer buffer = READ_BUFFER.get();
        try {
            int count = channel.read(buffer.clear().limit(relays ? RELAY_READ : MACHINE_READ));
            // A program that writes twice would otherwise wait 40 ms for our acknowledgement, in every turn.
            if (acknowledgesAtOnce) {
                channel.setOption(ExtendedSocketOptions.TCP_QUICKACK, true);
            }
            if (count < 0) {
                inputEnded = true;
                if (!closing) {
                    out.end();
                }
                closeIfDone();
            } else if (count > 0 && !closing) {
                deliver(buffer.flip());
            }
            updateInterest();
        } catch (IOException e) {
            abort();
        } catch (RuntimeException | Error e) {
            abort();
            loop.failed(e);
        }
    }

    private void deliver(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        long start = bytes.length < LARGE_READ ? 0 : System.nanoTime();
        out.data(bytes);
        long spent = bytes.length < LARGE_READ ? 0 : System.nanoTime() - start;
        if (spent > FAIR_SHARE_NANOS && rests) {
            resting = true;
            loop.afterNanos(4 * spent, () -> {
                resting = false;
                updateInterest();
            });
        }
    }

    private boolean mayRead() {
        return (closing || (out != null && !throttled)) && !resting && !inputEnded && channel.isOpen();
    }

    private void updateInterest() {
        int reading = mayRead() ? SelectionKey.OP_READ : 0;
        registration.listenFor(backlog.isEmpty() ? reading : reading | SelectionKey.OP_WRITE);
    }

    @Override
    public void data(byte[] bytes) {
        if (otherEnd != null) {
            if (gathered.isEmpty()) {
                loop.soon(() -> {
                    writeGathered();
                    otherEnd.read();
                });
            }
            gathered.add(bytes);
        } else if (relays) {
            writeGathered();
            gathered.add(bytes);
            loop.execute(this::writeGathered);
        } else {
            write(bytes);
        }
    }

    private void writeGathered() {
        if (!gathered.isEmpty()) {
            byte[] bytes = gathered.size() == 1 ? gathered.get(0) : Text.join(gathered);
            gathered.clear();
            write(bytes);
        }
    }

    private void write(byte[] bytes) {
        if (outputEnding || !channel.isOpen()) {
            return;
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        try {
            if (backlog.isEmpty() && channel.write(buffer) == bytes.length) {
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
            updateInterest();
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
        try {
            channel.write(backlog.toArray(ByteBuffer[]::new));
        } catch (IOException e) {
            writeFailed();
            return;
        }
        while (!backlog.isEmpty() && !backlog.element().hasRemaining()) {
            book(-backlog.remove().capacity() - WRITE_OVERHEAD);
        }
        if (!backlog.isEmpty()) {
            return;
        }
        updateInterest();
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
        updateInterest();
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
        if (backlog.isEmpty() && channel.isOpen()) {
            try {
                channel.shutdownOutput();
            } catch (IOException e) {
                LOG.debug("The peer had gone already", e);
            }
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
        if (channel.isOpen()) {
            // What the kernel has taken still reaches a slow reader after a plain close.
            linger = loop.after(LINGER_MILLIS, () -> closeChannel(!backlog.isEmpty()));
            updateInterest();
        }
    }

    @Override
    public void closeNow() {
        closing = true;
        closeChannel(false);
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
        updateInterest();
    }

    private void closeIfDone() {
        if (inputEnded && outputEnding && backlog.isEmpty()) {
            closeChannel(false);
        }
    }

    private void abort() {
        closeChannel(true);
    }

    private void closeChannel(boolean abruptly) {
        if (!channel.isOpen()) {
            return;
        }
        try (channel) {
            if (abruptly) {
                channel.setOption(StandardSocketOptions.SO_LINGER, 0);
            }
        } catch (IOException e) {
            LOG.debug("The socket had closed already", e);
        }
        loop.channelClosed();
        loop.execute(() -> closed(abruptly));
    }

    /** Comes as a task of its own, so a sink never hears of a failure in the middle of its own write. */
    private void closed(boolean abruptly) {
        linger.cancel();
        backlog.clear();
        if (account != null) {
            account.close();
        }
        boolean told = closing;
        closing = true;
        if (!told && out != null) {
            if (abruptly) {
                out.reset();
            } else {
                out.close();
            }
        }
        whenClosed.run();
    }
}
