package tictacwire.check.server;

import tictacwire.check.server.ServerScenario.Leniency;
import tictacwire.check.server.run.ServerRun;
import tictacwire.check.server.run.TestClient;
import tictacwire.check.server.run.TestGame;
import tictacwire.machine.Scenario;

/** The scenarios about what follows a game. */
final class AfterGameScenarios {
    static final ServerScenario STRAY_BYTES = ServerScenario.of(
                    "sends no stray bytes after a game", Leniency.NOTHING, AfterGameScenarios::strayBytes)
            .times(Scenario.EACH_ENDING);
    static final ServerScenario NEXT_GAME = ServerScenario.of(
                    "starts the next game on a connection afresh", Leniency.DECLINING, AfterGameScenarios::nextGame)
            .times(Scenario.EACH_ENDING)
            .because("A first game goes well, so something is left over from the game before.");

    private AfterGameScenarios() {}

    private static void strayBytes(ServerRun run) {
        TestClient tester = run.setup.finished();
        tester.listenBriefly();
        tester.game().testers.forEach(one -> one.client.flush());
    }

    private static void nextGame(ServerRun run) {
        TestClient tester = run.setup.finished();
        TestGame game = tester.game();
        tester.listenBriefly();
        boolean canAsk = game.all(one -> one.isReadable() && !one.hasEnded() && one.client.canPlayAgain());
        run.setup.skipIf(!canAsk, "The server's game ends without a way to ask for another on that connection.");
        run.waits.shorten();
        game.again();
        run.waits.forAnswer(() -> !game.any(one -> one.isOver() && one.isReadable()), null);
        tester.require(!tester.isOver(), run.protocol.rules().replay, "No further game begins.", "a new game");
        run.playOut(game);
    }
}
