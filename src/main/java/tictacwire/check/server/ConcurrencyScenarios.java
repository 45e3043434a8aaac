package tictacwire.check.server;

import static tictacwire.check.server.ServerScenario.Leniency.NOTHING;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import tictacwire.check.Stop;
import tictacwire.check.server.run.Cleanup;
import tictacwire.check.server.run.ServerRun;
import tictacwire.check.server.run.ServerUnderTest;
import tictacwire.check.server.run.ServerUnderTest.Slots;
import tictacwire.check.server.run.TestClient;
import tictacwire.check.server.run.TestGame;
import tictacwire.game.Board;
import tictacwire.game.Bot;
import tictacwire.referee.Problem;
import tictacwire.referee.Rule;
import tictacwire.wire.Text;

/** The scenarios with more than one game at a time. */
final class ConcurrencyScenarios {
    /** Above the tables of 10, 32 and 64 slots that students tend to have. */
    private static final int MOST_CONNECTIONS = 70;

    private static final String SHARED =
            "One game at a time goes well, so the games share something: the board, a counter or the turn.";
    private static final int MOST_MILLIS = 4000;
    private static final List<Integer> OPENINGS = List.of(1, 6, 8);

    static final ServerScenario SEVERAL_GAMES = scenario("runs several games at once", ConcurrencyScenarios::interleave)
            .times(2);
    static final ServerScenario AFTER_FINISH =
            scenario("frees a slot when a game is finished", games -> games.freeSlot(false));
    static final ServerScenario AFTER_DROP =
            scenario("frees a slot when a client drops", games -> games.freeSlot(true));

    private final ServerRun run;
    private final ServerUnderTest server;
    private final List<TestGame> running = new ArrayList<>();
    /** The game that the server did not start, or null. */
    private TestGame extra;
    /** How it declined that game. */
    private String declined;

    private ConcurrencyScenarios(ServerRun run) {
        this.run = run;
        server = run.server;
        run.setup.skipIf(server.profile.oneGameOnly(), "The server serves one game only.");
    }

    private static ServerScenario scenario(String name, Consumer<ConcurrencyScenarios> script) {
        return ServerScenario.of(name, NOTHING, run -> script.accept(new ConcurrencyScenarios(run)))
                .because(SHARED);
    }

    private void interleave() {
        for (int opening : OPENINGS) {
            Bot bot = board -> board.marks() < 2 && board.isFree(opening)
                    ? opening
                    : server.safely().choose(board);
            if (!add(bot)) {
                break;
            }
            // The earlier games move on, so that no two have the same count.
            List.copyOf(running).forEach(game -> step(game, bot));
        }
        if (running.size() == 1) {
            Rule required = server.hints.concurrency();
            Rule rule = required != null ? required : run.protocol.rules().severalGames;
            Problem problem =
                    Problem.of(rule, "A second game does not start while the first is running.", "a second game");
            throw conclude(extra, problem.because("The server serves one game at a time."), declined);
        }
        for (int turn = 0; turn < 2; turn++) {
            running.stream().filter(game -> game.board().marks() < 3).forEach(game -> step(game, server.safely()));
        }
        running.forEach(run::playOut);
    }

    private void step(TestGame game, Bot bot) {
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

    private Stop conclude(TestGame game, Problem problem, String instead) {
        TestClient tester = (game.testers.isEmpty() ? running.get(0) : game).first();
        return run.observations.conclude(tester.observation(problem, null, instead, true));
    }

    private boolean add(Bot bot) {
        TestGame game = run.newGame();
        if (running.isEmpty()) {
            run.setup.unjudged(() -> game.start(bot));
        } else {
            declined = run.attempt(() -> game.start(bot));
        }
        if (declined == null) {
            running.add(game);
        } else {
            extra = game;
        }
        return declined == null;
    }

    private void freeSlot(boolean byDropping) {
        long deadline = server.scheduler.millis() + MOST_MILLIS;
        int most = MOST_CONNECTIONS / run.protocol.players();
        boolean room = true;
        while (room && running.size() < most && server.scheduler.millis() < deadline) {
            room = add(server.safely());
        }
        int limit = running.size();
        server.setSlots(new Slots(!room && limit > 1, server.slots().leak()));
        String notFull = "The server took " + limit + " games at once, so a full server was not covered.";
        run.setNote(room ? notFull : "The server was full with " + Text.count(limit, "game") + ".");
        Rule silent = server.hints.silentWhenFull();
        boolean closedOnExtra =
                !room && !extra.testers.isEmpty() && !extra.first().isReadable();
        if (closedOnExtra && !byDropping && silent != null && limit > 1) {
            Problem problem = Problem.of(silent, "The full server closed the connection.", "silence");
            throw conclude(extra, problem, "the end of the connection");
        }
        TestGame first = running.remove(0);
        if (byDropping) {
            first.testers.forEach(tester -> tester.drop(false));
        } else {
            run.playOut(first);
            Cleanup.leave(first);
        }
        run.waits.aMoment();
        running.add(nextArrival(limit, byDropping));
        running.forEach(run::playOut);
    }

    /** The game that was kept waiting, if the server has come back to it, or else a new one. */
    private TestGame nextArrival(int limit, boolean byDropping) {
        Bot bot = server.safely();
        if (extra != null && extra.canGoOn() && run.attempt(() -> extra.start(bot)) == null) {
            return extra;
        }
        if (extra != null) {
            Cleanup.leave(extra);
            run.waits.aMoment();
        }
        TestGame next = run.newGame();
        String again = run.attempt(() -> next.start(bot));
        if (again != null && (!next.canGoOn() || run.attempt(() -> next.start(bot)) != null)) {
            String how = byDropping ? "dropped" : "finished";
            String text = "No game starts although one of " + Text.count(limit, "running game") + " was " + how + ".";
            Problem problem = Problem.of(run.protocol.rules().freesSlots, text, "a new game");
            if (extra != null && !next.testers.isEmpty()) {
                problem = problem.because("A " + how + " game keeps its slot.");
                server.setSlots(new Slots(server.slots().few(), true));
            }
            throw conclude(next, problem, again);
        }
        return next;
    }
}
