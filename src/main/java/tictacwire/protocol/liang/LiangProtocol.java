package tictacwire.protocol.liang;

import static tictacwire.wire.Side.CLIENT;

import java.util.stream.IntStream;
import tictacwire.game.Seat;
import tictacwire.machine.BuiltInProtocol;
import tictacwire.machine.Hosting;
import tictacwire.machine.Server;
import tictacwire.referee.Message;
import tictacwire.wire.FixedFramer;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;

/** The textbook protocol: nothing but big-endian 32-bit integers. */
public final class LiangProtocol extends BuiltInProtocol {
    private static final String BLURB = "Bare 32-bit integers, whose meaning depends on what came before.";
    private static final Facts FACTS = new Facts("liang", "Textbook integers", BLURB, 8000, 2, Seat.EITHER, true, "");

    public LiangProtocol() {
        super(FACTS, LiangReferee::new, LiangClient::new, LiangChecks::new);
    }

    @Override
    public Framer framer(Side from) {
        return from == CLIENT ? new FixedFramer(2 * Integer.BYTES) : new StatusFramer();
    }

    @Override
    public Server.Factory host(Hosting hosting) {
        return ticket -> new LiangServer(this, hosting, ticket);
    }

    /** Small integers are everywhere, and zeros even more so. */
    @Override
    public int evidence(Message message) {
        byte[] bytes = message.bytes();
        boolean small = !message.fields().isEmpty()
                && IntStream.range(0, bytes.length / Integer.BYTES)
                        .map(i -> LiangCodec.decode(bytes, i))
                        .allMatch(value -> value >= 0 && value <= LiangCodec.CONTINUE);
        return small && message.text().chars().anyMatch(c -> c != 0) && !message.is(Message.UNKNOWN) ? 1 : 0;
    }
}
