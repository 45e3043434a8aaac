package tictacwire.check.server;

import static tictacwire.check.server.ServerScenario.Leniency.EVERYTHING;
import static tictacwire.check.server.ServerScenario.Leniency.NOTHING;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import tictacwire.check.Stop;
import tictacwire.check.server.run.ServerRun;
import tictacwire.check.server.run.ServerUnderTest;
import tictacwire.check.server.run.TestClient;
import tictacwire.check.server.run.TestGame;
import tictacwire.game.Result;
import tictacwire.machine.Client;
import tictacwire.machine.Setup;
import tictacwire.machine.Template;
import tictacwire.referee.Rule;
import tictacwire.referee.Scene;
import tictacwire.referee.Severity;
import tictacwire.wire.Text;

/** The scenarios in which the client or the network misbehaves. */
final class BadClientScenarios {
    private static final String ONE_READ =
            "The same bytes work when each write holds one message, so the server takes one read for one message. Keep a buffer, and cut messages from it.";

    private static final String CLOSES = "The server closes after each reply, so each packet is its first.";
    private static final int ROUNDS_APART = 3;

    private BadClientScenarios() {}

    /** Those most likely to kill a server come last. */
    static List<ServerScenario> scenarios(ServerUnderTest server) {
        List<ServerScenario> all = new ArrayList<>();
        boolean pairs = server.protocol.players() == 2;
        int seats = pairs ? 2 : server.seats().size();
        Client<?> client = server.protocol.client(new Setup(server.dialect().options(), null, false));
        for (Template template : client.templates()) {
            if (template.mistake()) {
                String name = template.name();
                all.add(ServerScenario.of(
                                "deals with " + name, template.open() ? EVERYTHING : NOTHING, run -> mistake(run, name))
                        .times(seats));
            }
        }
        all.add(ServerScenario.of("takes a message split into single bytes", EVERYTHING, BadClientScenarios::split)
                .because(ONE_READ));
        all.add(ServerScenario.of("takes two messages joined in one write", EVERYTHING, BadClientScenarios::joined)
                .times(ROUNDS_APART + 1));
        all.add(ServerScenario.of("copes with a client that vanishes", NOTHING, BadClientScenarios::vanish)
                .times(pairs ? 2 : 3));
        if (pairs && !server.hints.servesOnce()) {
            String name = "pairs nobody with a player who left while waiting";
            all.add(ServerScenario.of(name, EVERYTHING, BadClientScenarios::leaveTheQueue)
                    .because("Pairing works when nobody has left, so the player who left is still in the queue."));
        }
        return all;
    }

    /** The referee knows what each mistake must be answered with. */
    private static void mistake(ServerRun run, String name) {
        run.setup.skipIf(run.server.dialect().closesAfterReply(), CLOSES);
        TestClient tester = run.setup.inEachSeat().midGame();
        tester.sendMistake(tester.client.template(one -> one.name().equals(name)));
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
        run.setup.skipIf(run.server.dialect().closesAfterReply(), CLOSES);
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
        if (apart) {
            tester.send(both.get(0));
            tester.listenBriefly();
            tester.awaitAnswers();
            tester.send(both.get(1));
        } else {
            tester.send(Text.join(both));
        }
    }

    /** By a close, by a reset, and by a reset that the server's answer runs into. */
    private static void vanish(ServerRun run) {
        TestClient tester = run.setup.midGame();
        if (run.round == 2) {
            tester.game().step(run.server.safely());
        }
        tester.drop(run.round > 0);
        TestClient other = tester.opponent();
        Rule forfeit = run.server.hints.forfeit();
        if (forfeit == null) {
            other.ignore();
            run.waits.aMoment();
            return;
        }
        BooleanSupplier told = () -> other.scene().result() == Result.WIN
                || other.isIn(Scene.Phase.PAUSED)
                || (forfeit.severity() != Severity.ERROR && (other.hasEnded() || other.isOver()));
        other.await(forfeit, "word that the game is over or paused", told);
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
