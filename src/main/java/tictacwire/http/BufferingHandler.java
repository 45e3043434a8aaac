package tictacwire.http;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.ToIntFunction;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import tictacwire.net.Budget;

/**
 * Keeps slow peers off the pool's threads: a request's body is read whole before its route runs, and an answer is
 * queued as fast as the route writes it. Both count against the budget.
 */
final class BufferingHandler extends Handler.Wrapper {
    private final Budget budget;
    private final ToIntFunction<Request> maxBodyBytes;

    /** @param maxBodyBytes the body that a request may have; a longer one is cut a byte later, for its route to refuse */
    BufferingHandler(Budget budget, ToIntFunction<Request> maxBodyBytes, Handler next) {
        super(next);
        this.budget = budget;
        this.maxBodyBytes = maxBodyBytes;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        Budget.Account account = budget.open(() ->
                request.getConnectionMetaData().getConnection().getEndPoint().close());
        Request.addCompletionListener(request, failure -> account.close());
        new Upload(request, new QueuedResponse(request, response, account), callback, account).read(false);
        return true;
    }

    private final class Upload extends Request.Wrapper {
        private final QueuedResponse response;
        private final Callback callback;
        private final Budget.Account account;
        private final Queue<ByteBuffer> body = new ArrayDeque<>();
        private long room;

        Upload(Request request, QueuedResponse response, Callback callback, Budget.Account account) {
            super(request);
            this.response = response;
            this.callback = callback;
            this.account = account;
            room = maxBodyBytes.applyAsInt(request) + 1L;
        }

        void read(boolean later) {
            for (Content.Chunk chunk; (chunk = getWrapped().read()) != null; ) {
                if (Content.Chunk.isFailure(chunk)) {
                    Response.writeError(
                            getWrapped(), response.getWrapped(), callback, 408, "The request's body did not come.");
                    return;
                }
                boolean last = chunk.isLast();
                keep(chunk);
                if (last || room <= 0) {
                    if (later) {
                        getContext().execute(this::route);
                    } else {
                        route();
                    }
                    return;
                }
            }
            getWrapped().demand(() -> read(true));
        }

        private void keep(Content.Chunk chunk) {
            byte[] bytes = new byte[chunk.remaining()];
            chunk.get(bytes, 0, bytes.length);
            chunk.release();
            body.add(ByteBuffer.wrap(bytes));
            room -= bytes.length;
            account.add(bytes.length + QueuedResponse.OVERHEAD);
        }

        private void route() {
            Callback whenWritten = Callback.from(() -> response.whenWritten(callback), callback::failed);
            try {
                if (!getHandler().handle(this, response, whenWritten)) {
                    Response.writeError(this, response, whenWritten, 404);
                }
            } catch (Exception e) {
                callback.failed(e);
            }
        }

        /** Javalin answers HEAD without running the route. Jetty still knows to leave the body out. */
        @Override
        public String getMethod() {
            return super.getMethod().equals("HEAD") ? "GET" : super.getMethod();
        }

        @Override
        public Content.Chunk read() {
            return body.isEmpty() ? Content.Chunk.EOF : Content.Chunk.from(body.remove(), false);
        }

        @Override
        public void demand(Runnable ready) {
            ready.run();
        }
    }
}
