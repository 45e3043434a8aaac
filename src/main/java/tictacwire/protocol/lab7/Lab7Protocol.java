package tictacwire.protocol.lab7;

import java.util.List;
import java.util.function.IntSupplier;
import tictacwire.game.Seat;
import tictacwire.machine.BuiltInProtocol;
import tictacwire.machine.Hosting;
import tictacwire.machine.Server;
import tictacwire.referee.Message;
import tictacwire.wire.FixedFramer;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;

/** Five-byte frames with sequence numbers; the server moves first. */
public final class Lab7Protocol extends BuiltInProtocol {
    private static final String BLURB = "Binary frames with a version, a sequence number and a game number.";
    private static final Facts FACTS =
            new Facts("lab7", "Five-byte frames", BLURB, 5462, 1, List.of(Seat.SECOND), true, "");

    public Lab7Protocol() {
        super(FACTS, Lab7Referee::new, Lab7Client::new, Lab7Checks::new);
    }

    @Override
    public Framer framer(Side from) {
        return new FixedFramer(Lab7Frame.LENGTH);
    }

    @Override
    public Server.Factory host(Hosting hosting) {
        int[] last = {0};
        IntSupplier numbers = () -> last[0] = last[0] % Lab7Server.MAX_GAME_NUMBER + 1;
        return ticket -> new Lab7Server(this, hosting, ticket, numbers);
    }

    /** SOCKS and DCE/RPC begin with 05 and small numbers too. */
    @Override
    public int evidence(Message message) {
        byte[] frame = message.bytes();
        if (!message.isDistinctive()) {
            return 0;
        }
        if (frame[2] == Lab7Frame.MOVE) {
            return frame[3] >= '1' && frame[3] <= '9' && frame[1] > 0 ? 2 : 1;
        }
        boolean undefinedBytes = frame[3] == (byte) 0xff && frame[4] == frame[3];
        return frame[2] == Lab7Frame.NEW_GAME && frame[1] == 0 && undefinedBytes ? PROOF : 1;
    }
}
