package tictacwire.check.server;

import java.util.ArrayList;
import java.util.List;
import tictacwire.game.Board;
import tictacwire.game.Bot;
import tictacwire.machine.Protocol;
import tictacwire.referee.Problem;
import tictacwire.referee.Rule;
import tictacwire.wire.Text;

/** The scenarios with more than one game at a time. */
final class Crowding {
    /** Above the tables of 10, 32 and 64 slots that students tend to have. */
    private static final int MOST_CONNECTIONS = 70;

    private static final String SHARED =
            "One game at a time goes well, so the games share something: the board, a counter or the turn.";
    private static final int MOST_MILLIS = 4000;
    private static final List<Integer> OPENINGS = List.of(1, 6, 8);

    private final Sitting sitting;
    private final List<Game> running = new ArrayList<>();
    /** The game that the server did not start, and how; or null. */
    private Game extra;

    private Sitting.Declined declined;

    private Crowding(Sitting sitting) {
        this.sitting = sitting;
        sitting.skipIf(sitting.habits.oneShot, "The server serves one game only.");
    }

    static List<Scenario> scenarios(Protocol protocol) {

        return protocol.checkHints().servesOnce()
                ? List.of()
                : List.of(
                        new Scenario(
                                "runs several games at once",
                                Scenario.Latitude.NOTHING,
                                2,
                                SHARED,
                                sitting -> new Crowding(sitting).interleave()),
                        new Scenario(
                                "frees a slot when a game is finished",
                                Scenario.Latitude.NOTHING,
                                1,
                                SHARED,
                                sitting -> new Crowding(sitting).freeSlot(false)));
    }

    static Scenario afterDrop() {
        return new Scenario(
                "frees a slot when a client drops",
                Scenario.Latitude.NOTHING,
                1,
                SHARED,
                sitting -> new Crowding(sitting).freeSlot(true));
    }

    private void interleave() {
        for (int opening : OPENINGS) {
            Bot bot = board -> board.marks() < 2 && board.isFree(opening)
                    ? opening
                    : sitting.bench.safely().choose(board);
            if (!add(bot)) {
                break;
            }
            // The earlier games move on, so that no two have the same count.
            List.copyOf(running).forEach(game -> step(game, bot));
        }
        if (running.size() == 1) {

            Rule demanded = sitting.protocol.checkHints().concurrency();
            Rule rule = demanded != null ? demanded : sitting.protocol.rules().severalGames;
            Problem problem =
                    Problem.of(rule, "A second game does not start while the first is running.", "a second game");
            throw sitting.conclude(probeOf(extra)
                    .observation(
                            problem.because("The server serves one game at a time."), null, declined.reason(), true));
        }
        for (int turn = 0; turn < 2; turn++) {
            running.stream()
                    .filter(game -> game.board().marks() < 3)
                    .forEach(game -> step(game, sitting.bench.safely()));
        }
        running.forEach(sitting::playOut);
    }

    private void step(Game game, Bot bot) {
        // From here on a game may end, which is for playOut to judge.
        if (game.board().marks() < 4) {
            game.step(board -> keepingOpen(board, bot.choose(board)));
            game.nextTurn();
        }
    }

    /** A game that the server's reply wins would free its slot, and the next would seem to run beside it. */
    private static int keepingOpen(Board board, int wanted) {
        Board next = board.play(wanted);
        return next.freeCells().stream()
                .filter(reply -> next.play(reply).isOver())
                .findFirst()
                .orElse(wanted);
    }

    private Probe probeOf(Game game) {
        return (game.probes.isEmpty() ? running.get(0) : game).probes.get(0);
    }

    private boolean add(Bot bot) {
        Game game = sitting.newGame();
        if (running.isEmpty()) {
            sitting.setUp(() -> game.start(bot));
        } else {
            declined = sitting.attempt(() -> game.start(bot));
        }
        if (declined == null) {
            running.add(game);
        } else {
            extra = game;
        }
        return declined == null;
    }

    private void freeSlot(boolean byDropping) {
        long deadline = sitting.scheduler.millis() + MOST_MILLIS;
        int most = MOST_CONNECTIONS / sitting.protocol.players();
        boolean room = true;
        while (room && running.size() < most && sitting.scheduler.millis() < deadline) {
            room = add(sitting.bench.safely());
        }
        int limit = running.size();
        sitting.habits.fillsUp = !room && limit > 1;
        sitting.note = room
                ? "The server took " + limit + " games at once, so a full server was not covered."
                : "The server was full with " + Text.count(limit, "game") + ".";
        Rule silent = sitting.protocol.checkHints().silentWhenFull();
        if (!room && !byDropping && silent != null && limit > 1 && !extra.probes.isEmpty()) {
            Problem problem = Problem.of(silent, "The full server closed the connection.", "silence");
            if (!probeOf(extra).isReadable()) {
                throw sitting.conclude(probeOf(extra).observation(problem, null, "the end of the connection", true));
            }
        }
        Game first = running.remove(0);
        if (byDropping) {
            first.probes.forEach(probe -> probe.drop(false));
        } else {
            sitting.playOut(first);
            sitting.leave(first.probes);
        }
        sitting.pause(() -> false, sitting.habits.lingerMillis());
        running.add(nextArrival(limit, byDropping));
        running.forEach(sitting::playOut);
    }

    /** The game that was kept waiting, if the server has come back to it, or else a new one. */
    private Game nextArrival(int limit, boolean byDropping) {
        Bot bot = sitting.bench.safely();
        if (extra != null && extra.canGoOn() && sitting.attempt(() -> extra.start(bot)) == null) {
            return extra;
        }
        if (extra != null) {
            sitting.leave(extra.probes);
            sitting.pause(() -> false, sitting.habits.lingerMillis());
        }
        Game next = sitting.newGame();
        Sitting.Declined again = sitting.attempt(() -> next.start(bot));
        if (again != null && (!next.canGoOn() || sitting.attempt(() -> next.start(bot)) != null)) {
            String how = byDropping ? "dropped" : "finished";
            Rule rule = sitting.protocol.rules().freesSlots;
            Problem problem = Problem.of(
                            rule,
                            "No game starts although one of " + Text.count(limit, "running game") + " was " + how + ".",
                            "a new game")
                    .because(extra == null || next.probes.isEmpty() ? "" : "A " + how + " game keeps its slot.");
            sitting.habits.leaksSlots |= extra != null && !next.probes.isEmpty();
            throw sitting.conclude(probeOf(next).observation(problem, null, again.reason(), true));
        }
        return next;
    }
}
