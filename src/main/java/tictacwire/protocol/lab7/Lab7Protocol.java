package tictacwire.protocol.lab7;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import tictacwire.game.Board;
import tictacwire.game.Seat;
import tictacwire.game.Ticket;
import tictacwire.machine.Client;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.machine.Setup;
import tictacwire.machine.Trial;
import tictacwire.referee.Message;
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

    /** SOCKS and DCE/RPC begin with 05 and small numbers too. */
    @Override
    public int evidence(Message message) {
        byte[] frame = message.bytes();
        if (!message.isTelltale()) {
            return 0;
        }
        if (frame[2] == Lab7Frame.MOVE) {
            return frame[3] >= '1' && frame[3] <= '9' && frame[1] > 0 ? 2 : 1;
        }
        return frame[2] == Lab7Frame.NEW_GAME && frame[1] == 0 && frame[3] == (byte) 0xff && frame[4] == frame[3]
                ? PROOF
                : 1;
    }

    @Override
    public boolean namesResults() {
        return false;
    }

    @Override
    public boolean replays() {
        return true;
    }

    @Override
    public Rule concurrency() {
        return Lab7Rules.CONCURRENT;
    }

    @Override
    public Rule silentWhenFull() {
        return Lab7Rules.FULL;
    }

    @Override
    public List<Trial> trials() {
        return List.of(
                Trial.demanded("ignores the undefined bytes of New Game", Lab7Protocol::undefinedBytes),
                Trial.demanded("ignores a move in a finished game", Lab7Protocol::lateMove)
                        .times(Trial.EACH_ENDING),
                Trial.advised("starts a second game on one connection", Lab7Protocol::secondGame),
                Trial.advised("keeps a connection out of another's game", Lab7Protocol::foreignMove));
    }

    private static void undefinedBytes(Trial.Table table) {
        Trial.Tester tester = table.manual();
        tester.send(new Lab7Frame(Lab7Frame.VERSION, 0, Lab7Frame.NEW_GAME, 0x5a, 0xa5).bytes());
        tester.settle();
        tester.client().setManual(false);
        tester.playOut();
    }

    private static void lateMove(Trial.Table table) {
        Trial.Tester tester = table.finished();
        tester.linger();
        table.skipIf(!tester.client().isOpen(), "The server closes when a game is over.");
        Board board = tester.client().scene().board();
        tester.send(tester.client()
                .encodeMove(board.freeCells().stream().findFirst().orElse(1)));
        tester.linger();
        tester.demand(
                tester.client().isOpen(),
                Lab7Rules.IGNORES,
                "The server closed the connection over a move in a finished game.",
                "silence");
    }

    private static void secondGame(Trial.Table table) {
        Trial.Tester tester = table.midGame();
        byte[] move = tester.client()
                .encodeMove(tester.client().scene().board().freeCells().get(0));
        tester.send(Lab7Frame.newGame().bytes());
        Message first = tester.expect(Lab7Rules.SHARED, "a Move with sequence 1", message -> true);
        tester.demand(
                first.bytes()[4] != move[4],
                Lab7Rules.SHARED,
                "The second game takes the number of the first, which is still running.",
                "a new game number");
        tester.playOut();
        tester.send(move);
        tester.settle();
        tester.playOut();
    }

    private static void foreignMove(Trial.Table table) {
        Trial.Tester owner = table.midGame();
        Trial.Tester intruder = table.manual();
        intruder.send(owner.client()
                .encodeMove(owner.client().scene().board().freeCells().get(0)));

        intruder.demand(
                intruder.linger().isEmpty(),
                Lab7Rules.WARY,
                "The server answers a move from a connection that has no game.",
                "silence");
        owner.playOut();
    }
}
