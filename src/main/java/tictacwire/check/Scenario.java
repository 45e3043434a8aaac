package tictacwire.check;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import tictacwire.game.Result;
import tictacwire.machine.Protocol;
import tictacwire.machine.Setup;
import tictacwire.machine.Template;

/**
 * A named check that runs on connections of its own.
 *
 * @param fragility the likely cause when this only tests robustness, so that nothing in it can be a fail; else null
 */
record Scenario(String name, String fragility, Consumer<Sitting> script) {
    private static final String ONE_READ =
            "The server assumes that one read is one message. TCP is a stream: keep a buffer, and cut messages from it.";

    /** Those that follow the whole games, the ones most likely to kill a server last. */
    static List<Scenario> all(Protocol protocol) {
        List<Scenario> scenarios = new ArrayList<>();
        protocol.trials().forEach(trial -> scenarios.add(new Scenario(trial.name(), null, trial.script()::accept)));
        scenarios.add(new Scenario(
                "runs several games at once",
                protocol.concurrency() != null
                        ? null
                        : "The server serves one client at a time. The specification allows that.",
                Scenario::severalGames));
        for (Template template :
                protocol.client(new Setup(Map.of(), null, false)).templates()) {
            if (template.mistake()) {
                scenarios.add(new Scenario(
                        "deals with " + template.name(), null, sitting -> mistake(sitting, template.name())));
            }
        }
        scenarios.add(new Scenario("takes a message split into single bytes", ONE_READ, Scenario::split));
        scenarios.add(new Scenario("takes two messages joined in one write", ONE_READ, Scenario::joined));
        scenarios.add(new Scenario("copes with a client that vanishes", null, Scenario::vanish));
        return scenarios;
    }

    private static void severalGames(Sitting sitting) {
        Game first = sitting.midGame().game;
        try {
            Game second = sitting.newGame();
            for (Game game : List.of(second, first, second)) {
                game.step(sitting.steering(Result.DRAW));
            }
            first.nextTurn();
            second.nextTurn();
        } catch (Stop stop) {
            if (sitting.protocol.concurrency() != null) {
                sitting.observations.replaceAll(
                        seen -> seen.received() == null ? seen.blaming(sitting.protocol.concurrency()) : seen);
            }
            throw stop;
        }
    }

    /** The referee knows what each mistake must be answered with. */
    private static void mistake(Sitting sitting, String name) {
        Probe probe = sitting.midGame();
        if (sitting.protocol.reconnects()) {
            probe.linger();
            // A server that closes after each reply takes every packet as a first one, with nothing to compare it to.
            if (!probe.client.isOpen()) {
                throw new Stop("The server closes after each reply, so it has no game to compare a packet with.");
            }
        }
        // A server that swallows the mistake passes it on; that is one fault, and it shows on this connection.
        if (sitting.protocol.players() == 2) {
            probe.game.opponentOf(probe).excuse();
        }
        probe.send(probe.client.templates().stream()
                .filter(template -> template.name().equals(name))
                .findFirst()
                .orElseThrow()
                .bytes());
        boolean owed = probe.owesNow();
        probe.settle();
        if (!owed) {
            probe.linger();
        }
    }

    private static void split(Sitting sitting) {
        Probe probe = sitting.midGame();
        probe.sendBytewise(true);
        probe.game.step(sitting.steering(Result.DRAW));
        probe.sendBytewise(false);
        probe.game.nextTurn();
        probe.linger();
    }

    private static void joined(Sitting sitting) {
        Probe probe = sitting.midGame();
        ByteArrayOutputStream both = new ByteArrayOutputStream();
        probe.client.joinable().forEach(both::writeBytes);
        probe.send(both.toByteArray());
        probe.game.step(board -> board.freeCells().get(0));
        probe.game.nextTurn();
    }

    private static void vanish(Sitting sitting) {
        Probe probe = sitting.midGame();
        Game game = probe.game;
        probe.vanish();
        // What the other player is told is the business of the protocol's own scenarios.
        game.opponentOf(probe).excuse();
        game.opponentOf(probe).linger();
    }
}
