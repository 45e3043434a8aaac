package tictacwire.protocol.xmpp;

/** How much one sender may have the service pass on to others: a burst, and then two messages a second. */
final class Allowance {
    private static final int BURST = 20;
    private static final int MILLIS_EACH = 500;

    private long paidUntil = Long.MIN_VALUE;

    void spend(long now) throws Refusal {
        long next = Math.max(paidUntil, now) + MILLIS_EACH;
        if (next - now > BURST * MILLIS_EACH) {
            throw new Refusal("resource-constraint", "These messages come too fast. Wait a second.");
        }
        paidUntil = next;
    }
}
