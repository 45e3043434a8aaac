package tictacwire.protocol.line;

import static tictacwire.wire.Side.SERVER;

import java.util.List;
import tictacwire.game.Seat;
import tictacwire.machine.BuiltInProtocol;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.referee.Message;
import tictacwire.wire.Ending;
import tictacwire.wire.Framer;
import tictacwire.wire.LineFramer;
import tictacwire.wire.Side;

/** Text lines: the server draws the board, and the client answers with a digit. */
public final class LineProtocol extends BuiltInProtocol {
    static final Option ENDINGS = Protocol.endings(Ending.CRLF, Ending.LF, Ending.NONE);

    private static final String BLURB = "The server sends the board as text; you answer with a digit.";
    private static final Facts FACTS = new Facts("line", "Text lines", BLURB, 1102, 1, Seat.EITHER, false, "\r\n");

    public LineProtocol() {
        super(FACTS, LineReferee::new, LineClient::new, LineChecks::new);
    }

    @Override
    public Framer framer(Side from) {
        return new LineFramer(text -> from == SERVER && ServerLine.isUnfinished(text));
    }

    @Override
    public Server.Factory host(Hosting hosting) {
        return ticket -> new LineServer(this, hosting, ticket);
    }

    @Override
    public int evidence(Message message) {
        boolean digitAndEnding = message.is("move")
                && message.fields().size() == 2
                && message.fieldAt(1).offset() == 1;
        return digitAndEnding ? 1 : super.evidence(message);
    }

    @Override
    public List<Option> options() {
        return List.of(ENDINGS);
    }
}
