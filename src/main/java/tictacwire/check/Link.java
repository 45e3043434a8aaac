package tictacwire.check;

import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import jdk.net.ExtendedSocketOptions;
import tictacwire.traffic.recording.Event;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Side;

/** One recorded connection to the program under test. */
public final class Link {
    /** A whole game takes a few kilobytes. */
    public static final int MAX_BYTES = 512 * 1024;

    private final SocketChannel channel;
    private final SelectionKey key;
    private final Flow flow;
    private final Side ours;
    private final int number;
    private final Listener listener;
    private final boolean acknowledgesAtOnce;
    private boolean writing = true;

    public interface Listener {
        void received(byte[] bytes);

        /** The program has closed or reset the connection. */
        void lost();
    }

    public Link(Pump pump, SocketChannel channel, Flow flow, Side ours, Listener listener) throws IOException {
        this.channel = channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        this.flow = flow;
        this.ours = ours;
        this.listener = listener;
        acknowledgesAtOnce = channel.supportedOptions().contains(ExtendedSocketOptions.TCP_QUICKACK);
        key = pump.watch(channel, SelectionKey.OP_READ, this::read);
        number = flow.connect();
    }

    public boolean isOpen() {
        return channel.isOpen();
    }

    /** Leaves what arrives unread for now, or reads again. */
    public void hold(boolean held) {
        if (key.isValid()) {
            key.interestOps(held ? 0 : SelectionKey.OP_READ);
        }
    }

    private void read() {
        ByteBuffer buffer = ByteBuffer.allocate(8192);
        try {
            if (channel.read(buffer) < 0) {
                lose(Event.Kind.CLOSE);
                return;
            }
            // A program that writes twice would otherwise wait 40 ms for our acknowledgement, in every turn.
            if (acknowledgesAtOnce) {
                channel.setOption(ExtendedSocketOptions.TCP_QUICKACK, true);
            }
        } catch (IOException e) {
            lose(Event.Kind.RESET);
            return;
        }
        if (buffer.position() > 0) {
            byte[] bytes = Arrays.copyOf(buffer.array(), buffer.position());
            flow.record(Event.Kind.DATA, ours.other(), number, bytes);
            listener.received(bytes);
        }
    }

    private void lose(Event.Kind how) {
        flow.record(how, ours.other(), number, Event.NO_BYTES);
        listener.lost();
        close();
    }

    public void write(byte[] bytes) {
        if (!writing || !isOpen()) {
            return;
        }
        flow.record(Event.Kind.DATA, ours, number, bytes);
        try {
            channel.write(ByteBuffer.wrap(bytes));
        } catch (IOException e) {
            // The program has gone; the next read reports that.
        }
    }

    /** Blocks for up to a third of a second, so that the bytes are read apart. */
    public void writeBytewise(byte[] bytes) {
        for (int i = 0; i < bytes.length; i++) {
            if (i > 0) {
                Pump.sleep(Math.max(2, Math.min(25, 300 / bytes.length)));
            }
            write(new byte[] {bytes[i]});
        }
    }

    /** Only our half: the program may still be writing, and a reset could kill it. */
    public void end() {
        if (writing && isOpen()) {
            flow.record(Event.Kind.CLOSE, ours, number, Event.NO_BYTES);
            writing = false;
            try {
                channel.shutdownOutput();
            } catch (IOException e) {
                close();
            }
        }
    }

    /** As a crashed program's machine does. */
    public void reset() {
        try {
            if (isOpen()) {
                channel.setOption(StandardSocketOptions.SO_LINGER, 0);
            }
        } catch (IOException e) {
            // It is closed below either way.
        }
        close();
    }

    public void close() {
        try {
            channel.close();
            // A registered channel only closes with its selector's next turn.
            key.selector().selectNow();
        } catch (IOException | ClosedSelectorException e) {
            // Nothing more can be done for a socket that will not close.
        }
    }
}
