package tictacwire.check.server;

import java.util.List;
import tictacwire.machine.Protocol;
import tictacwire.machine.Trial;

/** The scenarios about what follows a game. */
final class Aftermath {
    static final String STRAYS = "sends no stray bytes after a game";

    private Aftermath() {}

    static List<Scenario> scenarios(Protocol protocol) {
        Scenario strays = new Scenario(STRAYS, Scenario.Latitude.NOTHING, Trial.EACH_ENDING, "", Aftermath::strays);
        Scenario afresh = new Scenario(
                "starts the next game on a connection afresh",
                Scenario.Latitude.DECLINING,
                Trial.EACH_ENDING,
                "A first game goes well, so something is left over from the game before.",
                Aftermath::afresh);
        return protocol.checkHints().replays() ? List.of(strays, afresh) : List.of(strays);
    }

    private static void strays(Sitting sitting) {
        Probe probe = sitting.finished();
        probe.linger();
        probe.game.probes.forEach(one -> one.client.flush());
    }

    private static void afresh(Sitting sitting) {
        Probe probe = sitting.finished();
        Game game = probe.game;
        probe.linger();
        sitting.skipIf(
                !game.probes.stream().allMatch(one -> one.isReadable() && !one.hasEnded() && one.client.canPlayAgain()),
                "The server's game ends without a way to ask for another on that connection.");
        sitting.hurry();
        game.again();
        sitting.waitUntil(
                () -> game.probes.stream().noneMatch(one -> one.scene().isOver() && one.isReadable()), null);
        probe.demand(!probe.scene().isOver(), sitting.protocol.rules().replay, "No further game begins.", "a new game");
        sitting.playOut(game);
    }
}
