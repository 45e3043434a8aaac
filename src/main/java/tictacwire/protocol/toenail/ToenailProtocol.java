package tictacwire.protocol.toenail;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.game.Ticket;
import tictacwire.machine.Client;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.machine.Setup;
import tictacwire.machine.Trial;
import tictacwire.referee.Referee;
import tictacwire.referee.Scene;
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
        Ids ids = new Ids(hosting.lobby().random());
        return ticket -> new ToenailServer(this, hosting, ticket, ids);
    }

    @Override
    public List<Option> options() {
        return List.of(new Option(
                "ending",
                "Terminator",
                List.of(new Choice("lf", "LF"), new Choice("crlf", "CRLF"), new Choice("none", "None"))));
    }

    @Override
    public List<Map<String, String>> dialects() {
        return List.of(Map.of("ending", "lf"), Map.of("ending", "none"), Map.of("ending", "crlf"));
    }

    @Override
    public List<Trial> trials() {
        return List.of(
                new Trial("refuses a move out of turn", table -> {
                    Trial.Tester waiting = table.midGame().opponent();
                    waiting.send(waiting.client()
                            .encodeMove(
                                    waiting.client().scene().board().freeCells().get(0)));
                    waiting.settle();
                }),
                new Trial(
                        "gives the game to the other player after DCON",
                        table -> forfeit(table, ToenailClient::leaveGame)),
                new Trial("ends a session on DCON", table -> forfeit(table, ToenailClient::leaveServer)),
                new Trial("seats the same sessions for another game", table -> {
                    Trial.Tester one = table.midGame();
                    one.playOut();
                    for (Trial.Tester tester : List.of(one, one.opponent())) {
                        tester.client().again();
                    }
                    one.await(
                            ToenailRules.REPLAY,
                            "CONN:session:game:X or O",
                            () -> one.client().scene().phase() == Scene.Phase.PLAYING);
                }));
    }

    private static void forfeit(Trial.Table table, Function<ToenailClient, byte[]> goodbye) {
        Trial.Tester leaver = table.midGame();
        leaver.send(goodbye.apply((ToenailClient) leaver.client()));
        leaver.settle();
        Trial.Tester winner = leaver.opponent();
        winner.await(
                ToenailRules.FORFEIT,
                "ENDG:session:game:W",
                () -> winner.client().scene().result() == Result.WIN);
    }
}
