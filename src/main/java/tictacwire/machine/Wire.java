package tictacwire.machine;

/** What a state machine may ask of the world. */
public interface Wire {
    /** Sends the bytes in one write. */
    void send(byte[] bytes);

    /** Closes once all is sent. The machine hears no more. */
    void close();

    /** Opens a further connection after the last one ended; the machine is then connected again. Clients only. */
    default void reconnect() {
        throw new UnsupportedOperationException("This wire cannot dial.");
    }

    /** Runs a task after a pause. */
    Alarm after(long millis, Runnable task);

    /** Like {@link #after}, but for giving up on the peer: it does not run out while a message is held. */
    Alarm timeout(long millis, Runnable task);

    /** Like {@link #timeout}, but for a message that the peer need not send: the machine then goes on without it. */
    default Alarm optionalWait(long millis, Runnable task) {
        return timeout(millis, task);
    }
}
