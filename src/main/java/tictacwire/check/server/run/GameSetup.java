package tictacwire.check.server.run;

import java.util.List;
import java.util.function.Supplier;
import tictacwire.check.Stop;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.machine.Scenario;

/** Brings a game to the point at which a scenario begins. */
public final class GameSetup implements Scenario.Games {
    private final ServerRun run;
    private boolean running;
    private boolean bySeat;

    GameSetup(ServerRun run) {
        this.run = run;
    }

    @Override
    public TestClient manual() {
        return unjudged(() -> run.newGame().join(true));
    }

    @Override
    public TestClient firstTurn() {
        return playUpTo(0);
    }

    /** In the second round it is the other mark's turn. */
    @Override
    public TestClient midGame() {
        TestClient onTurn = playUpTo(run.protocol.players() == 2 ? 2 + run.round % 2 : 2);
        if (bySeat && run.server.profile.seats().size() == 2 && onTurn.seat() != Seat.EITHER.get(run.round % 2)) {
            throw new Stop(Stop.Kind.UNLUCKY, "The server did not give the client each mark.");
        }
        return onTurn;
    }

    /** Where the server gives out seats at random, each round must get another. */
    public GameSetup inEachSeat() {
        bySeat = true;
        return this;
    }

    @Override
    public TestClient finished() {
        Result aim = List.of(Result.LOSS, Result.DRAW, Result.WIN).get(run.round % Scenario.EACH_ENDING);
        skipIf(!run.server.profile.getsRight(aim), "No game ends as this needs.");
        TestGame game = run.newGame();
        unjudged(() -> {
            game.connect();
            game.playOut(run.server.toward(aim));
            return game;
        });
        if (game.board().result(game.ourSeat()) != aim) {
            throw new Stop(Stop.Kind.UNLUCKY, "No game ended as this needs.");
        }
        return game.first();
    }

    @Override
    public void skipIf(boolean condition, String reason) {
        if (condition) {
            throw new Stop(Stop.Kind.NOT_APPLICABLE, reason);
        }
    }

    private TestClient playUpTo(int marks) {
        return unjudged(() -> {
            TestGame game = run.newGame();
            game.connect();
            TestClient onTurn = game.nextTurn();
            for (; onTurn != null && onTurn.scene().board().marks() < marks; onTurn = game.nextTurn()) {
                game.step(run.server.safely());
            }
            if (onTurn == null) {
                throw new Stop("The game ended at once.");
            }
            return onTurn;
        });
    }

    /** Runs steps that earlier scenarios have judged: what is tolerated in them is not this scenario's fault. */
    public <T> T unjudged(Supplier<T> steps) {
        int before = run.observations.count();
        running = true;
        T result = steps.get();
        running = false;
        run.observations.forgetAfter(before, run.protocol.rules().afterGame);
        return result;
    }

    /** Whether the scenario stopped before it came to what it is about. */
    public boolean failed() {
        return running;
    }
}
