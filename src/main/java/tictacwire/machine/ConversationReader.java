package tictacwire.machine;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import tictacwire.referee.Message;
import tictacwire.referee.Referee;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;

/** Runs a referee over both directions of a conversation in which it has no part. */
public final class ConversationReader {
    public final Referee referee;

    private final Protocol protocol;
    private final Consumer<Message> judged;
    private final Map<Side, Framer> framers = new EnumMap<>(Side.class);

    public ConversationReader(Protocol protocol, Consumer<Message> judged) {
        this.protocol = protocol;
        this.judged = judged;
        referee = protocol.referee();
        lose(CLIENT);
        lose(SERVER);
    }

    /** Bytes are missing here, so what waits for them is given up. */
    public void lose(Side side) {
        framers.put(side, protocol.framer(side));
    }

    public void read(Side from, byte[] bytes) {
        // An answer shows that the other side's unterminated text was a whole message.
        cut(from.other(), Framer.Pause.QUIET);
        framers.get(from).feed(bytes);
        cut(from, Framer.Pause.NONE);
    }

    public void cut(Framer.Pause pause) {
        cut(CLIENT, pause);
        cut(SERVER, pause);
    }

    public void cut(Side side, Framer.Pause pause) {
        for (Framer.Frame frame; (frame = framers.get(side).next(pause)) != null; ) {
            judged.accept(referee.judge(side, frame));
            for (Message early; (early = referee.release()) != null; ) {
                if (early.isRejected()) {
                    judged.accept(early);
                }
            }
        }
    }
}
