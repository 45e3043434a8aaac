package tictacwire.net;

import java.util.concurrent.ThreadFactory;

/** Names the threads that do slow work beside the loop. */
public final class Threads {
    private Threads() {}

    public static ThreadFactory daemons(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
