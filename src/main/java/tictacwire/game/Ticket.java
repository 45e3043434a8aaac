package tictacwire.game;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * What the lobby knows of a connection that its protocol cannot say: whom it wants to play. The lobby writes back
 * whom it got.
 */
public final class Ticket {
    private final String id;
    private final String protocol;
    private final Request request;
    private Runnable listener = () -> {};
    private volatile Ticket opponent;
    private Seat preferred;
    private final AtomicInteger waits = new AtomicInteger();
    private boolean opponentLeft;
    private boolean opponentResigned;

    /**
     * @param bot the opponent, or null for a person
     * @param invite a code that the other person must hold too, or null for anyone
     * @param raw whether this is a TCP client, which the page lists while it waits
     */
    public record Request(String name, Bot bot, String invite, boolean raw) {}

    public Ticket(String id, String protocol, Request request) {
        this.id = id;
        this.protocol = protocol;
        this.request = request;
    }

    /** Asks for a seat against the bot, where the protocol leaves a choice. */
    public Ticket preferring(Seat seat) {
        preferred = seat;
        return this;
    }

    Seat choose(List<Seat> seats) {
        return preferred != null && seats.contains(preferred) ? preferred : seats.get(0);
    }

    public String id() {
        return id;
    }

    public String protocol() {
        return protocol;
    }

    public Request request() {
        return request;
    }

    /** The latest person paired with, or null. */
    public Ticket opponent() {
        return opponent;
    }

    public boolean isWaiting() {
        return waits.get() > 0;
    }

    /** Whether the opponent left in the middle of the latest game. */
    public boolean hasOpponentLeft() {
        return opponentLeft;
    }

    /** For a game that the opponent left: whether they resigned, and did not just disconnect. */
    public boolean hasOpponentResigned() {
        return opponentResigned;
    }

    public void onChange(Runnable listener) {
        this.listener = listener;
    }

    /** Notes that two people play each other; null stands for a bot. */
    public void pairedWith(Ticket opponent) {
        this.opponent = opponent;
        opponentLeft = false;
        listener.run();
    }

    void waiting(boolean begins) {
        waits.addAndGet(begins ? 1 : -1);
        listener.run();
    }

    void opponentLeft(boolean resigned) {
        opponentResigned = resigned;
        opponentLeft = true;
    }
}
