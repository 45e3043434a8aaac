package tictacwire.traffic.recording;

import java.util.Locale;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor.DiscardPolicy;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tictacwire.net.Threads;

/** One line for each connection. It is written off the loop, and dropped if nobody reads the log. */
final class ConnectionLog {
    private static final Logger LOG = LoggerFactory.getLogger("connection");
    private static final BlockingQueue<Runnable> LINES = new ArrayBlockingQueue<>(20_000);
    private static final Executor WRITER =
            new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, LINES, Threads.daemons("log"), new DiscardPolicy());

    private ConnectionLog() {}

    static void ended(Flow flow) {
        Flow.Origin origin = flow.origin();
        String line = "flow=" + flow.id() + " protocol=" + flow.protocol().id() + " source="
                + origin.source().name().toLowerCase(Locale.ROOT) + " peer=" + origin.peer() + " bytes="
                + flow.byteCount() + " millis=" + (flow.latestMicros() - flow.startedMicros()) / 1000;
        WRITER.execute(() -> LOG.info(line));
    }
}
