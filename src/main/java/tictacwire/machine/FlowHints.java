package tictacwire.machine;

import java.util.function.UnaryOperator;
import tictacwire.referee.Message;

/** What the tap and the capture reader must know of a protocol to make flows of its connections. */
public interface FlowHints {
    /** The {@link #evidence} that shows a conversation to be of a protocol. */
    int PROOF = 3;

    /** How far this message shows a capture to be of this protocol: 0, a hint of 1 or 2, or {@link #PROOF}. */
    default int evidence(Message message) {
        return message.isDistinctive() ? PROOF : 0;
    }

    /** Hides the secrets in one direction of a stream, chunk by chunk, keeping every length. */
    default UnaryOperator<byte[]> masker() {
        return UnaryOperator.identity();
    }

    /** Whether one game may span several connections. */
    default boolean reconnects() {
        return false;
    }

    /** Whether a connection's first bytes carry on the game in which the server last sent these. */
    default boolean continues(byte[] lastFromServer, byte[] firstFromClient) {
        return false;
    }
}
