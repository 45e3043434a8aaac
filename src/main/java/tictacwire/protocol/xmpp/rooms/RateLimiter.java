package tictacwire.protocol.xmpp.rooms;

import static tictacwire.protocol.xmpp.stream.StanzaError.refuseIf;

import tictacwire.protocol.xmpp.stream.StanzaError;

/** How much one sender may have the service pass on to others: a burst, and then two messages a second. */
final class RateLimiter {
    private static final int BURST = 20;
    private static final int MILLIS_EACH = 500;

    private long busyUntil = Long.MIN_VALUE;

    boolean tryAcquire(long now) {
        long next = Math.max(busyUntil, now) + MILLIS_EACH;
        boolean allowed = next - now <= BURST * MILLIS_EACH;
        busyUntil = allowed ? next : busyUntil;
        return allowed;
    }

    void acquire(long now) throws StanzaError {
        refuseIf(!tryAcquire(now), "resource-constraint", "These messages come too fast. Wait a second.");
    }
}
