package tictacwire.check.server;

import java.util.List;
import tictacwire.check.server.run.ServerRun;
import tictacwire.check.server.run.TestClient;
import tictacwire.check.server.run.TestGame;
import tictacwire.machine.Protocol;
import tictacwire.machine.Trial;

/** The scenarios about what follows a game. */
final class AfterGameScenarios {
    static final String STRAY_BYTES = "sends no stray bytes after a game";

    private AfterGameScenarios() {}

    static List<ServerScenario> scenarios(Protocol protocol) {
        ServerScenario strayBytes = new ServerScenario(
                STRAY_BYTES, ServerScenario.Leniency.NOTHING, Trial.EACH_ENDING, "", AfterGameScenarios::strayBytes);
        ServerScenario nextGame = new ServerScenario(
                "starts the next game on a connection afresh",
                ServerScenario.Leniency.DECLINING,
                Trial.EACH_ENDING,
                "A first game goes well, so something is left over from the game before.",
                AfterGameScenarios::nextGame);
        return protocol.checkHints().replays() ? List.of(strayBytes, nextGame) : List.of(strayBytes);
    }

    private static void strayBytes(ServerRun run) {
        TestClient tester = run.setup.finished();
        tester.linger();
        tester.game().testers.forEach(one -> one.client.flush());
    }

    private static void nextGame(ServerRun run) {
        TestClient tester = run.setup.finished();
        TestGame game = tester.game();
        tester.linger();
        run.setup.skipIf(
                !game.testers.stream()
                        .allMatch(one -> one.isReadable() && !one.hasEnded() && one.client.canPlayAgain()),
                "The server's game ends without a way to ask for another on that connection.");
        run.waits.shorten();
        game.again();
        run.waits.forAnswer(
                () -> game.testers.stream().noneMatch(one -> one.scene().isOver() && one.isReadable()), null);
        tester.demand(!tester.scene().isOver(), run.protocol.rules().replay, "No further game begins.", "a new game");
        run.playOut(game);
    }
}
