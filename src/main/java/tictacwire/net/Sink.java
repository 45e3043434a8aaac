package tictacwire.net;

/**
 * Takes what one party of a connection does. Sockets, state machines and taps are each a sink and each feed one, so
 * they can be joined in any order. All calls come on the {@link Scheduler}, and are ignored once the sink has closed.
 */
public interface Sink {
    /** The array is never changed afterwards, by either party. */
    void data(byte[] bytes);

    /** The party sends no more, but still listens. */
    void end();

    /** The party has left in good order; what it sent still arrives. */
    void close();

    /** The party has left abruptly. */
    void reset();

    /** The party cannot keep up, or can again: the sink stops or resumes what it feeds to it. */
    void throttle(boolean stop);

    /** Whether the transport behind this sink carries each call of {@link #data} as one message, and not as a stream. */
    default boolean keepsBoundaries() {
        return false;
    }
}
