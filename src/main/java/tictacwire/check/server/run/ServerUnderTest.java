package tictacwire.check.server.run;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tictacwire.check.Stop;
import tictacwire.check.server.steering.EndingKind;
import tictacwire.check.server.steering.PlayModel;
import tictacwire.check.server.steering.SteeringBot;
import tictacwire.game.Board;
import tictacwire.game.Bot;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.machine.CheckHints;
import tictacwire.machine.Protocol;
import tictacwire.net.BlockingScheduler;
import tictacwire.net.Link;
import tictacwire.net.Transport;
import tictacwire.net.address.Unreachable;

/** The server under test, with all that is known of it. It runs each script on connections of its own. */
public final class ServerUnderTest {
    /** A process takes a moment to exit after its sockets have closed. */
    public static final int EXIT_MILLIS = 400;

    private static final String UDP_HINT = " Several versions of these assignments use UDP; this check speaks TCP.";

    public final Protocol protocol;
    public final CheckHints hints;
    public final Target target;
    public final Transport transport;
    public final BlockingScheduler scheduler;
    public final ServerProfile profile = new ServerProfile();

    final AnswerTimes answerTimes = new AnswerTimes();
    final PlayModel playModel = new PlayModel();

    private final Map<Result, Bot> bots = new EnumMap<>(Result.class);
    private Dialect dialect = new Dialect(Map.of(), false, false);
    private Slots slots = new Slots(false, false);
    private boolean used;

    /**
     * How the server speaks. The search for dialects alone sets it.
     *
     * @param options the client options that it understands
     * @param greets whether it speaks first although it need not
     */
    public record Dialect(Map<String, String> options, boolean greets, boolean closesAfterReply) {}

    /**
     * The concurrency scenarios alone set it.
     *
     * @param few whether they have filled the server up
     * @param leak whether a game keeps its slot when it is over
     */
    public record Slots(boolean few, boolean leak) {}

    public ServerUnderTest(Protocol protocol, Target target, Transport transport) {
        this.protocol = protocol;
        this.target = target;
        this.transport = transport;
        hints = protocol.checkHints();
        scheduler = transport.scheduler();
    }

    public Dialect dialect() {
        return dialect;
    }

    public void setDialect(Dialect next) {
        dialect = next;
    }

    public Slots slots() {
        return slots;
    }

    public void setSlots(Slots next) {
        slots = next;
    }

    Link connect() {
        try {
            return target.connect(transport);
        } catch (Unreachable e) {
            boolean mayBeUdp = e.failure().code().equals("refused") && target.reached() == null;
            throw new Stop(e.getMessage() + (mayBeUdp ? UDP_HINT : ""));
        } catch (IOException e) {
            throw new Stop(e.getMessage());
        }
    }

    /** Runs a script, and returns its run when the connections are closed. */
    public ServerRun run(int round, Consumer<ServerRun> script) {
        if (used && (profile.oneGameOnly() || target.exited(0) != null)) {
            target.restart();
        }
        used = true;
        ServerRun run = new ServerRun(this, round);
        run.run(script);
        return run;
    }

    public SteeringBot plan(BiPredicate<Seat, Board> wanted) {
        return new SteeringBot(protocol.players() == 1 ? playModel : null, wanted);
    }

    /** Steers for a result, by a way that the server is not known to get wrong. */
    Bot toward(Result aim) {
        BiPredicate<Seat, Board> wanted = (seat, last) -> {
            EndingKind ending = EndingKind.of(seat, last);
            return ending.result() == aim && !ending.isNinth() && !profile.getsWrong(ending);
        };
        return bots.computeIfAbsent(aim, unused -> plan(wanted));
    }

    /** Steers for the result that is surest to go well. */
    public Bot safely() {
        Stream<Result> results = Stream.of(Result.LOSS, Result.DRAW, Result.WIN);
        return toward(results.filter(profile::getsRight).findFirst().orElse(Result.DRAW));
    }

    /** Plans afresh from what has been learnt. */
    public void replan() {
        bots.clear();
    }

    /** The seats that a client can get; where both players are ours, games are seen from the first. */
    public List<Seat> seats() {
        return protocol.players() == 1 ? protocol.facts().seats() : List.of(Seat.FIRST);
    }
}
