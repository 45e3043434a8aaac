package tictacwire.protocol.toenail;

import java.util.List;
import tictacwire.game.Seat;
import tictacwire.machine.BuiltInProtocol;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.wire.Ending;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;

/** Tick Tack Toenail: verbs and colon-separated fields, with sessions and matchmaking. */
public final class ToenailProtocol extends BuiltInProtocol {
    private static final String BLURB = "A handshake, a session and matchmaking, in four-letter verbs.";
    private static final Facts FACTS =
            new Facts("toenail", "Tick Tack Toenail", BLURB, 3333, 2, Seat.EITHER, false, "\n");

    public ToenailProtocol() {
        super(FACTS, ToenailReferee::new, ToenailClient::new, ToenailChecks::new);
    }

    @Override
    public Framer framer(Side from) {
        return new ToenailFramer();
    }

    @Override
    public Server.Factory host(Hosting hosting) {
        IdGenerator ids = new IdGenerator(hosting.lobby().random());
        return ticket -> new ToenailServer(this, hosting, ticket, ids);
    }

    @Override
    public List<Option> options() {
        return List.of(Protocol.endings(Ending.LF, Ending.CRLF, Ending.NONE, Ending.NUL));
    }
}
