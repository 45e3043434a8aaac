package tictacwire.check.program;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;

/** Ports for programs that we start. They lie below the range from which the system gives out its own. */
public final class FreePorts {
    public static final String HOST = "127.0.0.1";
    private static final int FIRST = 15_000;
    private static final int COUNT = 17_000;
    private static final AtomicInteger NEXT = new AtomicInteger(new Random().nextInt(COUNT));

    private FreePorts() {}

    /** A port that is free now, and that no other check of this process has been given. */
    public static int take() {
        for (int i = 0; i < COUNT; i++) {
            int port = FIRST + Math.floorMod(NEXT.getAndIncrement(), COUNT);
            if (isFree(port)) {
                return port;
            }
        }
        throw new IllegalStateException("No port is free.");
    }

    /** Even a program that does not ask for SO_REUSEADDR could bind it. */
    static boolean isFree(int port) {
        synchronized (Shell.STARTING) {
            try (Socket socket = new Socket()) {
                socket.bind(new InetSocketAddress(port));
                return true;
            } catch (IOException e) {
                return false;
            }
        }
    }
}
