package tictacwire.http;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.IteratingCallback;
import tictacwire.net.Budget;

/** A response whose writes succeed at once, and go out as the peer reads. */
final class QueuedResponse extends Response.Wrapper {
    /** What a queued piece costs beside its bytes. */
    static final int OVERHEAD = 96;

    private final Budget.Account account;
    private final Queue<Piece> queue = new ArrayDeque<>();
    private final Writer writer = new Writer();
    private volatile boolean hasLast;
    private Throwable failure;
    private Callback done;
    private int unwritten;

    private record Piece(ByteBuffer bytes, boolean last) {}

    QueuedResponse(Request request, Response response, Budget.Account account) {
        super(request, response);
        this.account = account;
    }

    @Override
    public void write(boolean last, ByteBuffer bytes, Callback callback) {
        ByteBuffer copy = bytes == null
                ? ByteBuffer.allocate(0)
                : ByteBuffer.allocate(bytes.remaining()).put(bytes).flip();
        Throwable failed = enqueue(new Piece(copy, last));
        if (failed != null) {
            callback.failed(failed);
            return;
        }
        hasLast |= last;
        writer.iterate();
        callback.succeeded();
    }

    @Override
    public boolean hasLastWrite() {
        return hasLast;
    }

    /** Completes a callback once all is out. */
    void whenWritten(Callback callback) {
        synchronized (this) {
            done = callback;
        }
        finishIfDone();
    }

    private synchronized Throwable enqueue(Piece piece) {
        if (failure == null) {
            queue.add(piece);
            unwritten++;
            account.add(piece.bytes().capacity() + OVERHEAD);
        }
        return failure;
    }

    private void finishIfDone() {
        Callback due;
        Throwable failed;
        synchronized (this) {
            failed = failure;
            due = unwritten == 0 || failed != null ? done : null;
            done = due == null ? done : null;
        }
        if (due != null && failed == null) {
            due.succeeded();
        } else if (due != null) {
            due.failed(failed);
        }
    }

    private final class Writer extends IteratingCallback {
        private Piece writing;

        @Override
        protected Action process() {
            synchronized (QueuedResponse.this) {
                if (writing != null) {
                    unwritten--;
                    account.add(-writing.bytes().capacity() - OVERHEAD);
                }
                writing = queue.poll();
            }
            if (writing == null) {
                finishIfDone();
                return Action.IDLE;
            }
            getWrapped().write(writing.last(), writing.bytes(), this);
            return Action.SCHEDULED;
        }

        @Override
        protected void onCompleteFailure(Throwable cause) {
            synchronized (QueuedResponse.this) {
                failure = cause;
                queue.clear();
            }
            finishIfDone();
        }
    }
}
