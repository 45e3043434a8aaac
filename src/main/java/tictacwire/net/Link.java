package tictacwire.net;

/** One end of a connection, on any transport. */
public interface Link extends Sink {
    /** Starts to read into a sink. */
    void feed(Sink sink);

    /** Closes as a program does that exits: it does not wait for the peer, whose later writes fail. */
    void closeNow();
}
