package tictacwire.check.server;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tictacwire.check.Stop;
import tictacwire.check.server.run.ServerRun;
import tictacwire.check.server.run.TestClient;
import tictacwire.check.server.run.TestGame;
import tictacwire.game.Result;
import tictacwire.machine.Protocol;
import tictacwire.machine.Setup;
import tictacwire.machine.Template;
import tictacwire.referee.Rule;
import tictacwire.referee.Scene;
import tictacwire.referee.Severity;

/** The scenarios in which the client or the network misbehaves. */
final class BadClientScenarios {
    private static final String ONE_READ =
            "The same bytes work when each write holds one message, so the server takes one read for one message. Keep a buffer, and cut messages from it.";

    private static final int ROUNDS_APART = 3;

    private BadClientScenarios() {}

    /** Those most likely to kill a server come last. */
    static List<ServerScenario> scenarios(Protocol protocol, Map<String, String> options) {
        List<ServerScenario> scenarios = new ArrayList<>();
        int seats = protocol.players() == 2 ? 2 : protocol.facts().seats().size();
        for (Template template :
                protocol.client(new Setup(options, null, false)).templates()) {
            if (template.mistake()) {
                scenarios.add(new ServerScenario(
                        "deals with " + template.name(),
                        template.open() ? ServerScenario.Leniency.EVERYTHING : ServerScenario.Leniency.NOTHING,
                        seats,
                        "",
                        run -> mistake(run, template.name())));
            }
        }
        scenarios.add(new ServerScenario(
                "takes a message split into single bytes",
                ServerScenario.Leniency.EVERYTHING,
                1,
                ONE_READ,
                BadClientScenarios::split));
        scenarios.add(new ServerScenario(
                "takes two messages joined in one write",
                ServerScenario.Leniency.EVERYTHING,
                ROUNDS_APART + 1,
                "",
                BadClientScenarios::joined));
        scenarios.add(new ServerScenario(
                "copes with a client that vanishes",
                ServerScenario.Leniency.NOTHING,
                protocol.players() == 1 ? 3 : 2,
                "",
                BadClientScenarios::vanish));
        if (protocol.players() == 2 && !protocol.checkHints().servesOnce()) {
            scenarios.add(new ServerScenario(
                    "pairs nobody with a player who left while waiting",
                    ServerScenario.Leniency.EVERYTHING,
                    1,
                    "Pairing works when nobody has left, so the player who left is still in the queue.",
                    BadClientScenarios::leaveTheQueue));
        }
        return scenarios;
    }

    /** The referee knows what each mistake must be answered with. */
    private static void mistake(ServerRun run, String name) {
        needsOneConnection(run);
        TestClient tester = run.setup.inEachSeat().midGame();
        tester.sendMistake(tester.client.templates().stream()
                .filter(template -> template.name().equals(name))
                .findFirst()
                .orElseThrow()
                .bytes());
    }

    private static void needsOneConnection(ServerRun run) {
        run.setup.skipIf(
                run.server.dialect().closesAfterReply(),
                "The server closes after each reply, so each packet is its first.");
    }

    private static void split(ServerRun run) {
        TestClient tester = run.setup.midGame();
        run.setup.skipIf(tester.client.encodeMove(1).length == 1, "A move is a single byte in this server's dialect.");
        run.waits.shorten();
        tester.sendBytewise(true);
        tester.game().step(run.server.safely());
        tester.sendBytewise(false);
        tester.game().nextTurn();
        tester.playOut();
    }

    /** The first rounds send the two apart: a server that cannot take them so is not to be blamed for the joining. */
    private static void joined(ServerRun run) {
        needsOneConnection(run);
        TestClient tester = run.setup.midGame();
        List<byte[]> both = tester.client.joinable();
        run.setup.skipIf(both.isEmpty(), "This server's dialect has no two messages that could be joined.");
        run.waits.shorten();
        int cell = tester.scene().board().freeCells().get(0);
        try {
            tester.game().move(tester, cell, () -> send(tester, both, run.round < ROUNDS_APART));
            if (run.protocol.players() == 2) {
                tester.game().step(board -> board.freeCells().get(0));
            }
            tester.game().nextTurn();
        } catch (Stop e) {
            if (run.server.profile.isKnownEnding(run.observations.fatal())) {
                throw e;
            }
            if (run.round < ROUNDS_APART) {
                tester.game().ignoreFaults();
                run.abandon("The server does not take these two messages even apart.");
            }
            run.observations.explainFatal(ONE_READ);
            throw e;
        }
    }

    private static void send(TestClient tester, List<byte[]> both, boolean apart) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        if (apart) {
            tester.send(both.get(0));
            tester.linger();
            tester.settle();
        } else {
            joined.writeBytes(both.get(0));
        }
        joined.writeBytes(both.get(1));
        tester.send(joined.toByteArray());
    }

    /** By a close, by a reset, and by a reset that the server's answer runs into. */
    private static void vanish(ServerRun run) {
        TestClient tester = run.setup.midGame();
        if (run.round == 2) {
            tester.game().step(run.server.safely());
        }
        tester.drop(run.round > 0);
        TestClient other = tester.opponent();
        Rule forfeit = run.protocol.checkHints().forfeit();
        if (forfeit == null) {
            other.ignore();
            run.waits.aMoment();
            return;
        }
        other.await(
                forfeit,
                "word that the game is over or paused",
                () -> other.scene().result() == Result.WIN
                        || other.scene().phase() == Scene.Phase.PAUSED
                        || (forfeit.severity() != Severity.ERROR
                                && (other.hasEnded() || other.scene().isOver())));
    }

    private static void leaveTheQueue(ServerRun run) {
        run.setup.skipIf(run.server.profile.oneGameOnly(), "The server serves one game only.");
        run.setup.unjudged(() -> run.newGame().seat()).drop(false);
        run.waits.aMoment();
        run.waits.shorten();
        TestGame game = run.newGame();
        game.connect();
        run.playOut(game);
    }
}
