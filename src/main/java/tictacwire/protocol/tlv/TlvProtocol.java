package tictacwire.protocol.tlv;

import static tictacwire.wire.Side.CLIENT;

import java.util.List;
import tictacwire.game.Seat;
import tictacwire.machine.BuiltInProtocol;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.referee.Message;
import tictacwire.wire.Ending;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;

/** Thirteen integers that carry the whole board, back and forth. */
public final class TlvProtocol extends BuiltInProtocol {
    /** The {@link Hosting#switches() switch} that has the server resend unasked. */
    public static final String RESEND = "tlv-resend";

    private static final String BLURB = "Thirteen integers carry the whole board each way, and are resent if lost.";
    private static final Facts FACTS =
            new Facts("tlv", "Type, length, value", BLURB, 10101, 1, List.of(Seat.FIRST), false, "");

    public TlvProtocol() {
        super(FACTS, TlvReferee::new, TlvClient::new, TlvChecks::new);
    }

    @Override
    public Framer framer(Side from) {
        return new TlvFramer();
    }

    @Override
    public Server.Factory host(Hosting hosting) {
        return ticket -> new TlvServer(this, hosting, ticket);
    }

    @Override
    public List<Option> options() {
        List<Choice> encodings =
                Encoding.ALL.stream().map(one -> new Choice(one.id, one.label)).toList();
        return List.of(
                new Option("form", "Encoding", encodings), Protocol.endings(Ending.NONE, Ending.LF, Ending.CRLF));
    }

    @Override
    public int evidence(Message message) {
        if (!message.isDistinctive()) {
            return 0;
        }
        boolean header = message.fieldAt(0).value().equals("0")
                && message.fieldAt(1).value().equals("13");
        return header || TlvCodec.encodingOf(message.bytes()).isText() ? PROOF : 1;
    }

    @Override
    public boolean reconnects() {
        return true;
    }

    @Override
    public boolean continues(byte[] lastFromServer, byte[] firstFromClient) {
        Packet reply = firstPacket(lastFromServer);
        Packet move = firstPacket(firstFromClient);
        return reply != null
                && move != null
                && move.count() == reply.count() + 1
                && move.board().moveSince(reply.board()) > 0;
    }

    private Packet firstPacket(byte[] bytes) {
        Framer framer = framer(CLIENT);
        framer.feed(bytes);
        Framer.Frame frame = framer.next(Framer.Pause.NONE);
        TlvReferee referee = new TlvReferee();
        if (frame != null) {
            referee.judge(CLIENT, frame);
        }
        return referee.packet();
    }
}
