package tictacwire.check.server.run;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import tictacwire.net.Link;
import tictacwire.net.Scheduler;
import tictacwire.net.Sink;

/** A link that is read before it has an owner. What comes meanwhile is kept, and given to the owner later. */
final class WatchedLink implements Link {
    private final Link link;
    private final Scheduler scheduler;
    private final Queue<Consumer<Sink>> kept = new ArrayDeque<>();
    private boolean hasBytes;
    private Sink owner;

    WatchedLink(Link link, Scheduler scheduler) {
        this.link = link;
        this.scheduler = scheduler;
        link.feed(new Watcher());
    }

    boolean hasNews() {
        return !kept.isEmpty();
    }

    boolean wasClosedWithoutBytes() {
        return hasNews() && !hasBytes;
    }

    @Override
    public void feed(Sink sink) {
        scheduler.soon(() -> {
            link.throttle(false);
            owner = sink;
            while (!kept.isEmpty()) {
                kept.remove().accept(sink);
            }
        });
    }

    @Override
    public void data(byte[] bytes) {
        link.data(bytes);
    }

    @Override
    public void end() {
        link.end();
    }

    @Override
    public void close() {
        link.close();
    }

    @Override
    public void closeNow() {
        kept.clear();
        link.closeNow();
    }

    @Override
    public void reset() {
        kept.clear();
        link.reset();
    }

    @Override
    public void throttle(boolean stop) {
        link.throttle(stop);
    }

    private final class Watcher implements Sink {
        private void pass(Consumer<Sink> event) {
            if (owner != null) {
                event.accept(owner);
            } else {
                kept.add(event);
                link.throttle(true);
            }
        }

        @Override
        public void data(byte[] bytes) {
            hasBytes = true;
            pass(sink -> sink.data(bytes));
        }

        @Override
        public void end() {
            pass(Sink::end);
        }

        @Override
        public void close() {
            pass(Sink::close);
        }

        @Override
        public void reset() {
            pass(Sink::reset);
        }

        @Override
        public void throttle(boolean stop) {
            pass(sink -> sink.throttle(stop));
        }
    }
}
