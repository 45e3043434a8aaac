package tictacwire.simulation;

import java.net.SocketException;
import tictacwire.net.Link;
import tictacwire.net.Sink;

/** An endpoint as a link, for our own pipeline. */
final class MemoryLink implements Link {
    private final Endpoint endpoint;
    private final VirtualClock clock;
    private final Runnable served;
    private Sink out;
    private boolean throttled;
    private boolean inputEnded;

    MemoryLink(Endpoint endpoint, VirtualClock clock, Runnable served) {
        this.endpoint = endpoint;
        this.clock = clock;
        this.served = served;
        endpoint.onArrival = this::readLater;
    }

    private boolean mayRead() {
        return out != null && !throttled && !inputEnded && !endpoint.isClosed() && endpoint.isReadable();
    }

    private void readLater() {
        if (mayRead()) {
            clock.wake(this::read);
        }
    }

    private void read() {
        if (!mayRead()) {
            return;
        }
        served.run();
        try {
            byte[] bytes = endpoint.read(8192);
            inputEnded = bytes == null;
            if (inputEnded) {
                out.end();
            } else {
                out.data(bytes);
            }
        } catch (SocketException e) {
            inputEnded = true;
            out.reset();
        }
        readLater();
    }

    @Override
    public void feed(Sink sink) {
        out = sink;
        readLater();
    }

    @Override
    public void data(byte[] bytes) {
        try {
            endpoint.write(bytes);
        } catch (SocketException e) {
            // The peer has gone, which the next read reports.
        }
    }

    @Override
    public void end() {
        endpoint.end();
    }

    @Override
    public void close() {
        closeNow();
    }

    @Override
    public void closeNow() {
        endpoint.close(false);
    }

    @Override
    public void reset() {
        endpoint.close(true);
    }

    @Override
    public void throttle(boolean stop) {
        throttled = stop;
        readLater();
    }

    @Override
    public boolean keepsBoundaries() {
        return endpoint.keepsBoundaries;
    }
}
