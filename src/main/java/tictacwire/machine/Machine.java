package tictacwire.machine;

/** One end of a protocol, without I/O: it is told what happened and answers through its {@link Wire}. */
public interface Machine {
    void connected(Wire wire);

    void received(byte[] bytes);

    /** Judges whatever has arrived as if nothing more will. */
    default void flush() {}

    /** The peer closed or reset the connection. */
    void disconnected();

    /** Says the protocol's goodbye and closes. */
    void dismiss();

    /** The memory that the peer has made this machine hold, such as for an unfinished message. */
    int held();

    /** Closes for want of memory, and tells the reason where the protocol can. */
    void shed(String reason);
}
