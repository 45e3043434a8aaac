package tictacwire.protocol.line;

import static tictacwire.wire.Side.SERVER;

import java.util.List;
import java.util.function.Function;
import tictacwire.game.Seat;
import tictacwire.game.Ticket;
import tictacwire.machine.CheckHints;
import tictacwire.machine.Client;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.machine.Setup;
import tictacwire.referee.Message;
import tictacwire.referee.Referee;
import tictacwire.wire.Ending;
import tictacwire.wire.Framer;
import tictacwire.wire.LineFramer;
import tictacwire.wire.Side;

/** Text lines: the server draws the board, and the client answers with a digit. */
public final class LineProtocol implements Protocol {
    static final Option ENDINGS = Protocol.endings(Ending.CRLF, Ending.LF, Ending.NONE);

    private static final Facts FACTS = new Facts(
            "line",
            "Text lines",
            "The server sends the board as text; you answer with a digit.",
            1102,
            1,
            Seat.EITHER,
            false,
            "\r\n");

    @Override
    public Facts facts() {
        return FACTS;
    }

    @Override
    public Framer framer(Side from) {
        return new LineFramer(text -> from == SERVER && ServerLine.isUnfinished(text));
    }

    @Override
    public Referee referee() {
        return new LineReferee();
    }

    @Override
    public Client<?> client(Setup setup) {
        return new LineClient(this, setup);
    }

    @Override
    public Function<Ticket, Server<?>> host(Hosting hosting) {
        return ticket -> new LineServer(this, hosting, ticket);
    }

    @Override
    public int evidence(Message message) {
        return message.is("move")
                        && message.fields().size() == 2
                        && message.fields().get(1).offset() == 1
                ? 1
                : Protocol.super.evidence(message);
    }

    @Override
    public List<Option> options() {
        return List.of(ENDINGS);
    }

    @Override
    public CheckHints checkHints() {
        return new LineChecks();
    }
}
