package tictacwire.protocol.lab7;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import tictacwire.game.Seat;
import tictacwire.game.Ticket;
import tictacwire.machine.Client;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.machine.Setup;
import tictacwire.machine.Trial;
import tictacwire.referee.Referee;
import tictacwire.referee.Rule;
import tictacwire.wire.FixedFramer;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;

/** Five-byte frames with sequence numbers; the server opens. */
public final class Lab7Protocol implements Protocol {
    private static final Facts FACTS = new Facts(
            "lab7",
            "Five-byte frames",
            "Binary frames with a version, a sequence number and a game number.",
            5462,
            1,
            List.of(Seat.SECOND),
            true,
            "");

    @Override
    public Facts facts() {
        return FACTS;
    }

    @Override
    public Framer framer(Side from) {
        return new FixedFramer(Lab7Frame.LENGTH);
    }

    @Override
    public Referee referee() {
        return new Lab7Referee();
    }

    @Override
    public Client<?> client(Setup setup) {
        return new Lab7Client(this, setup);
    }

    @Override
    public Function<Ticket, Server<?>> host(Hosting hosting) {
        int[] last = {0};
        IntSupplier numbers = () -> last[0] = last[0] % Lab7Server.MAX_GAME_NUMBER + 1;
        return ticket -> new Lab7Server(this, hosting, ticket, numbers);
    }

    @Override
    public Rule concurrency() {
        return Lab7Rules.CONCURRENT;
    }

    @Override
    public List<Trial> trials() {
        return List.of(
                new Trial("ignores the undefined bytes of New Game", table -> {
                    Trial.Tester tester = table.manual();
                    tester.send(new Lab7Frame(Lab7Frame.VERSION, 0, Lab7Frame.NEW_GAME, 0x5a, 0xa5).bytes());
                    tester.expect(Lab7Rules.OPENS, "a Move with sequence 1", message -> true);
                }),
                new Trial("starts a second game on one connection", table -> {
                    Trial.Tester tester = table.midGame();
                    tester.send(Lab7Frame.newGame().bytes());
                    tester.expect(Lab7Rules.SHARED, "a Move with sequence 1 and a new game number", message -> true);
                }));
    }
}
