package tictacwire.check.server.run;

import java.util.List;
import tictacwire.check.Stop;

/** Leaves the server ready for the next run. */
public final class Cleanup {
    private Cleanup() {}

    /**
     * Finishes the games, unjudged. A fragile server survives that better than a client that leaves, and a lone player
     * who was left behind would be paired with the next scenario's first.
     */
    static void finish(ServerRun run) {
        run.observations.goOnUnjudged();
        run.waits.shorten();
        try {
            // A player who was left waiting adds a game to the list.
            for (int i = 0; i < run.games().size(); i++) {
                finish(run.games().get(i));
            }
        } finally {
            run.testers().forEach(TestClient::close);
            run.server.scheduler.cancelTimers();
        }
    }

    private static void finish(TestGame game) {
        TestClient waiting = game.leftWaiting();
        if (waiting != null) {
            game.opponentOf(waiting).drop(false);
            game.run.newGame().adopt(waiting);
        }
        game.run.observations.goOnUnjudged();
        if (game.canGoOn() && game.first().hasHeard() && !Thread.currentThread().isInterrupted()) {
            try {
                game.connect();
                game.playUnlessKnownWrong();
            } catch (Stop e) {
                // What is left is closed anyway.
            }
        }
        leave(game);
    }

    /** Says goodbye on a game's connections, and gives the server a moment to close them. */
    public static void leave(TestGame game) {
        List<TestClient> testers =
                game.testers.stream().filter(one -> one.game() == game).toList();
        testers.forEach(TestClient::ignore);
        testers.forEach(TestClient::leave);
        game.run.waits.forClose(testers, !game.run.observations.isJudging() && game.run.stop() == null);
        testers.forEach(TestClient::close);
    }
}
