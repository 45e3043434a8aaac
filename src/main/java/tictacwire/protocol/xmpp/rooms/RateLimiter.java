package tictacwire.protocol.xmpp.rooms;

import tictacwire.protocol.xmpp.stream.StanzaError;

/** How much one sender may have the service pass on to others: a burst, and then two messages a second. */
final class RateLimiter {
    private static final int BURST = 20;
    private static final int MILLIS_EACH = 500;

    private long paidUntil = Long.MIN_VALUE;

    boolean trySpend(long now) {
        long next = Math.max(paidUntil, now) + MILLIS_EACH;
        boolean affordable = next - now <= BURST * MILLIS_EACH;
        paidUntil = affordable ? next : paidUntil;
        return affordable;
    }

    void spend(long now) throws StanzaError {
        if (!trySpend(now)) {
            throw new StanzaError("resource-constraint", "These messages come too fast. Wait a second.");
        }
    }
}
