package tictacwire.protocol.toenail;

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
import tictacwire.referee.Referee;
import tictacwire.wire.Ending;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;

/** Tick Tack Toenail: verbs and colon-separated fields, with sessions and matchmaking. */
public final class ToenailProtocol implements Protocol {
    private static final Facts FACTS = new Facts(
            "toenail",
            "Tick Tack Toenail",
            "A handshake, a session and matchmaking, in four-letter verbs.",
            3333,
            2,
            Seat.EITHER,
            false,
            "\n");

    @Override
    public Facts facts() {
        return FACTS;
    }

    @Override
    public Framer framer(Side from) {
        return new ToenailFramer();
    }

    @Override
    public Referee referee() {
        return new ToenailReferee();
    }

    @Override
    public Client<?> client(Setup setup) {
        return new ToenailClient(this, setup);
    }

    @Override
    public Function<Ticket, Server<?>> host(Hosting hosting) {
        IdGenerator ids = new IdGenerator(hosting.lobby().random());
        return ticket -> new ToenailServer(this, hosting, ticket, ids);
    }

    @Override
    public List<Option> options() {
        return List.of(Protocol.endings(Ending.LF, Ending.CRLF, Ending.NONE, Ending.NUL));
    }

    @Override
    public CheckHints checkHints() {
        return new ToenailChecks();
    }
}
