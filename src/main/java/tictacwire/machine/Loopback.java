package tictacwire.machine;

import java.util.ArrayDeque;
import java.util.Queue;

/** Joins state machines in memory. No time passes here, so no alarm ever rings. */
public final class Loopback {
    private final Queue<Runnable> inFlight = new ArrayDeque<>();

    public void connect(Machine client, Machine server) {
        server.connected(new End(client));
        client.connected(new End(server));
    }

    /** Delivers until nothing is in flight. */
    public void settle() {
        while (!inFlight.isEmpty()) {
            inFlight.remove().run();
        }
    }

    private final class End implements Wire {
        private final Machine peer;

        End(Machine peer) {
            this.peer = peer;
        }

        @Override
        public void send(byte[] bytes) {
            inFlight.add(() -> peer.received(bytes));
        }

        @Override
        public void close() {
            inFlight.add(peer::disconnected);
        }

        @Override
        public Alarm after(long millis, Runnable task) {
            return Alarm.NONE;
        }

        @Override
        public Alarm timeout(long millis, Runnable task) {
            return Alarm.NONE;
        }
    }
}
