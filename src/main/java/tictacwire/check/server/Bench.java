package tictacwire.check.server;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tictacwire.game.Board;
import tictacwire.game.Bot;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.machine.Protocol;
import tictacwire.net.BlockingScheduler;
import tictacwire.net.Transport;

/** The server under test, with all that is known of it. It runs each script on connections of its own. */
final class Bench {
    /** A process takes a moment to exit after its sockets have closed. */
    static final int EXIT_MILLIS = 400;

    final Protocol protocol;
    final Target target;
    final Transport transport;
    final BlockingScheduler scheduler;
    final Habits habits = new Habits();
    final Opponent opponent = new Opponent();
    /** The last boards at which the server has gone wrong. */
    final Set<Goal> brokenGoals = new HashSet<>();
    /** Those that it has been seen to get right. */
    final Set<Goal> soundGoals = new HashSet<>();

    private final Map<Result, Bot> bots = new EnumMap<>(Result.class);
    private boolean used;

    Bench(Protocol protocol, Target target, Transport transport) {
        this.transport = transport;
        scheduler = transport.scheduler();
        this.protocol = protocol;
        this.target = target;
    }

    /** Runs a script, and returns its sitting when the connections are closed. */
    Sitting sit(int round, Consumer<Sitting> script) {
        if (used && (habits.oneShot || target.exited(0) != null)) {
            target.restart();
        }
        used = true;
        Sitting sitting = new Sitting(this, round);
        sitting.run(script);
        return sitting;
    }

    Plan plan(BiPredicate<Seat, Board> wanted) {
        return new Plan(protocol.players() == 1 ? opponent : null, wanted);
    }

    /** Steers for a result, by a way that the server is not known to get wrong. */
    Bot toward(Result aim) {
        return bots.computeIfAbsent(
                aim,
                unused -> plan((seat, last) -> {
                    Goal goal = Goal.of(seat, last);
                    return goal.result() == aim && !goal.isNinth() && !brokenGoals.contains(goal);
                }));
    }

    /** Steers for the result that is surest to go well. */
    Bot safely() {
        return toward(Stream.of(Result.LOSS, Result.DRAW, Result.WIN)
                .filter(habits.soundResults::contains)
                .findFirst()
                .orElse(Result.DRAW));
    }

    /** Plans afresh from what has been learnt. */
    void rethink() {
        bots.clear();
    }

    /** The seats that a client can get; where both players are ours, games are seen from the first. */
    List<Seat> seats() {
        return protocol.players() == 1 ? protocol.facts().seats() : List.of(Seat.FIRST);
    }
}
