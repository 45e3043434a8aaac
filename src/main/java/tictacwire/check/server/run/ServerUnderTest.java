package tictacwire.check.server.run;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tictacwire.check.server.steering.EndingKind;
import tictacwire.check.server.steering.PlayModel;
import tictacwire.check.server.steering.SteeringBot;
import tictacwire.game.Board;
import tictacwire.game.Bot;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.machine.Protocol;
import tictacwire.net.BlockingScheduler;
import tictacwire.net.Transport;

/** The server under test, with all that is known of it. It runs each script on connections of its own. */
public final class ServerUnderTest {
    /** A process takes a moment to exit after its sockets have closed. */
    public static final int EXIT_MILLIS = 400;

    public final Protocol protocol;
    public final Target target;
    public final Transport transport;
    public final BlockingScheduler scheduler;
    public final ServerProfile profile = new ServerProfile();
    final PlayModel opponent = new PlayModel();
    /** The last boards at which the server has gone wrong. */
    public final Set<EndingKind> wrongEndings = new HashSet<>();
    /** Those that it has been seen to get right. */
    public final Set<EndingKind> rightEndings = new HashSet<>();

    private final Map<Result, Bot> bots = new EnumMap<>(Result.class);
    private boolean used;

    public ServerUnderTest(Protocol protocol, Target target, Transport transport) {
        this.transport = transport;
        scheduler = transport.scheduler();
        this.protocol = protocol;
        this.target = target;
    }

    /** Runs a script, and returns its sitting when the connections are closed. */
    public ServerRun run(int round, Consumer<ServerRun> script) {
        if (used && (profile.oneGameOnly || target.exited(0) != null)) {
            target.restart();
        }
        used = true;
        ServerRun run = new ServerRun(this, round);
        run.run(script);
        return run;
    }

    public SteeringBot plan(BiPredicate<Seat, Board> wanted) {
        return new SteeringBot(protocol.players() == 1 ? opponent : null, wanted);
    }

    /** Steers for a result, by a way that the server is not known to get wrong. */
    Bot toward(Result aim) {
        return bots.computeIfAbsent(
                aim,
                unused -> plan((seat, last) -> {
                    EndingKind ending = EndingKind.of(seat, last);
                    return ending.result() == aim && !ending.isNinth() && !wrongEndings.contains(ending);
                }));
    }

    /** Steers for the result that is surest to go well. */
    public Bot safely() {
        return toward(Stream.of(Result.LOSS, Result.DRAW, Result.WIN)
                .filter(profile.rightResults::contains)
                .findFirst()
                .orElse(Result.DRAW));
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
