package tictacwire.bridge;

/** The far end of a player's WebSocket. */
public interface Browser {
    /** Sends a value as one JSON message. It may be encoded later and on another thread, so it must not change. */
    void tell(Object message);

    /** Whether it wants each message, or watches its flow on another socket. */
    boolean wantsWire();

    /** Closes once all is sent. */
    void hangUp();

    /** Stops or resumes taking the browser's messages. */
    void pause(boolean stop);

    /** Whether it is told what its protocol has around the game. */
    boolean wantsSurroundings();
}
