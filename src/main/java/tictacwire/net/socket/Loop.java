package tictacwire.net.socket;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SelectorManager;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.websocket.core.WebSocketConnection;
import tictacwire.machine.Alarm;
import tictacwire.net.Budget;

/**
 * The one thread on which games, TCP links and WebSockets live: the selector of the web server's connector. With both
 * legs on it, a byte crosses the bridge without a hand-off between threads. HTTP requests still go to the pool.
 */
public final class Loop implements SocketLoop {
    /** An HTTP connection's parser, buffers and request. */
    private static final int HTTP_BYTES = 16 * 1024;

    private final FollowUps followUps;
    private final Budget budget;
    private final Consumer<Throwable> fatal;
    private volatile boolean stopping;
    private volatile Thread thread;
    private volatile ManagedSelector selector;
    private Alarms alarms;

    /** The kinds of work that an event can leave, in the order in which they run. */
    public enum Stage {
        /** Reading what we have just written to ourselves. */
        CARRY,
        /** Summing up what has changed. */
        REPORT,
        /** Writing what has been gathered. */
        FLUSH
    }

    /**
     * @param budgetBytes what peers may make us hold
     * @param fatal hears of an error that the process cannot survive
     */
    public Loop(long budgetBytes, Consumer<Throwable> fatal) {
        this.fatal = fatal;
        followUps = new FollowUps(this, fatal);
        budget = new Budget(budgetBytes, this);
    }

    @Override
    public Budget budget() {
        return budget;
    }

    /** Reports an error: as one connection's, or as the end of the process. */
    @Override
    public void failed(Throwable error) {
        followUps.failed(error);
    }

    @Override
    public void soon(Runnable task) {
        if (isCurrent()) {
            followUp(Stage.CARRY, task);
        } else {
            execute(task);
        }
    }

    /** The web server's connector. The loop runs while that does. */
    public ServerConnector connector(Server server, ConnectionFactory http, Port port) {
        ServerConnector connector = new LoopConnector(server, http);
        try {
            connector.open(port.channel());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return connector;
    }

    /** Runs a task after whatever the loop is doing now. */
    @Override
    public void execute(Runnable task) {
        selector.submit(unused -> handle(task));
    }

    /** Runs a task when the present event and its earlier stages are done. Call it on the loop. */
    public void followUp(Stage stage, Runnable task) {
        followUps.add(stage, task);
    }

    /** Runs a task at once when called on the loop. */
    public void run(Runnable task) {
        if (isCurrent()) {
            task.run();
        } else {
            execute(task);
        }
    }

    public boolean isCurrent() {
        return Thread.currentThread() == thread;
    }

    /** Asks the loop for something, from another thread. The question's own exception is passed on. */
    public <T> T ask(Supplier<T> question) {
        try {
            return CompletableFuture.supplyAsync(question, this)
                    .orTimeout(30, TimeUnit.SECONDS)
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public Alarm afterNanos(long nanos, Runnable task) {
        return alarms.add(nanos, task);
    }

    @Override
    public Selector selector() {
        return selector.getSelector();
    }

    @Override
    public void handle(Runnable event) {
        followUps.handle(event);
    }

    private final class LoopConnector extends ServerConnector {
        LoopConnector(Server server, ConnectionFactory http) {
            super(server, 1, 1, http);
        }

        /**
         * Jetty resumes a WebSocket's reading on this executor. On a pooled thread, every further frame would go to the
         * loop and back for as long as the peer kept sending.
         */
        @Override
        public Executor getExecutor() {
            Executor pool = super.getExecutor();
            return task -> (task instanceof WebSocketConnection ? Loop.this : pool).execute(task);
        }

        /** A plain executor has no reserved threads, so Jetty never moves the selecting to another thread. */
        @Override
        protected SelectorManager newSelectorManager(
                Executor pool, org.eclipse.jetty.util.thread.Scheduler scheduler, int selectors) {
            alarms = new Alarms(Loop.this, scheduler);
            return new Manager(task -> pool.execute(task), scheduler);
        }

        private final class Manager extends ServerConnectorManager {
            Manager(Executor pool, org.eclipse.jetty.util.thread.Scheduler scheduler) {
                super(pool, scheduler, 1);
            }

            @Override
            protected void doStop() throws Exception {
                stopping = true;
                List<SelectionKey> keys = selector == null || selector() == null
                        ? List.of()
                        : List.copyOf(selector().keys());
                super.doStop();
                Registration.closeChannels(keys);
            }

            private void select(Runnable selecting) {
                try {
                    selecting.run();
                    if (!stopping) {
                        fatal.accept(new IllegalStateException("The loop has stopped turning."));
                    }
                } catch (RuntimeException | Error e) {
                    fatal.accept(e);
                }
            }

            private Connection counted(Connection http) {
                Budget.Account account = budget.open(() -> http.getEndPoint().close());
                account.set(HTTP_BYTES);
                // It is also closed when it becomes a WebSocket.
                http.addEventListener(new Connection.Listener() {
                    @Override
                    public void onClosed(Connection connection) {
                        account.close();
                    }
                });
                return http;
            }

            @Override
            protected ManagedSelector newSelector(int id) {
                selector = super.newSelector(id);
                return selector;
            }

            /** Jetty's first task is the selecting itself; the later ones open and close endpoints. */
            @Override
            protected void execute(Runnable task) {
                if (thread == null) {
                    thread = new Thread(() -> select(task), "loop");
                    thread.start();
                } else {
                    Loop.this.execute(task);
                }
            }

            @Override
            protected SocketChannelEndPoint newEndPoint(
                    SelectableChannel channel, ManagedSelector owner, SelectionKey key) {
                SocketChannelEndPoint endPoint =
                        new InlineEndPoint((SocketChannel) channel, owner, key, getScheduler());
                endPoint.setIdleTimeout(getIdleTimeout());
                return endPoint;
            }

            @Override
            public Connection newConnection(SelectableChannel channel, EndPoint endPoint, Object attachment)
                    throws IOException {
                return counted(super.newConnection(channel, endPoint, attachment));
            }
        }
    }

    /** Reads for WebSockets on the selector's thread; their handlers never block. */
    private final class InlineEndPoint extends SocketChannelEndPoint {
        private boolean hasRead;

        InlineEndPoint(
                SocketChannel channel,
                ManagedSelector selector,
                SelectionKey key,
                org.eclipse.jetty.util.thread.Scheduler scheduler) {
            super(channel, selector, key, scheduler);
        }

        /** Jetty reads until it gets nothing. One read is a WebSocket's share of a turn; the selector reports any more. */
        @Override
        public int fill(ByteBuffer buffer) throws IOException {
            if (hasRead) {
                hasRead = false;
                return 0;
            }
            int count = super.fill(buffer);
            hasRead = count > 0 && getConnection() instanceof WebSocketConnection;
            return count;
        }

        @Override
        public Runnable onSelected() {
            Runnable task = super.onSelected();
            if (task == null || !(getConnection() instanceof WebSocketConnection)) {
                return task;
            }
            handle(task);
            return null;
        }
    }
}
