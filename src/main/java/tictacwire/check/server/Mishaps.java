package tictacwire.check.server;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tictacwire.check.Stop;
import tictacwire.game.Result;
import tictacwire.machine.Protocol;
import tictacwire.machine.Setup;
import tictacwire.machine.Template;
import tictacwire.referee.Rule;
import tictacwire.referee.Scene;
import tictacwire.referee.Severity;

/** The scenarios in which the client or the network misbehaves. */
final class Mishaps {
    private static final String ONE_READ =
            "The same bytes work when each write holds one message, so the server takes one read for one message. Keep a buffer, and cut messages from it.";

    private static final int ROUNDS_APART = 3;

    private Mishaps() {}

    /** Those most likely to kill a server come last. */
    static List<Scenario> scenarios(Protocol protocol, Map<String, String> options) {
        List<Scenario> scenarios = new ArrayList<>();
        int seats = protocol.players() == 2 ? 2 : protocol.facts().seats().size();
        for (Template template :
                protocol.client(new Setup(options, null, false)).templates()) {
            if (template.mistake()) {
                scenarios.add(new Scenario(
                        "deals with " + template.name(),
                        template.open() ? Scenario.Latitude.EVERYTHING : Scenario.Latitude.NOTHING,
                        seats,
                        "",
                        sitting -> mistake(sitting, template.name())));
            }
        }
        scenarios.add(new Scenario(
                "takes a message split into single bytes", Scenario.Latitude.EVERYTHING, 1, ONE_READ, Mishaps::split));
        scenarios.add(new Scenario(
                "takes two messages joined in one write",
                Scenario.Latitude.EVERYTHING,
                ROUNDS_APART + 1,
                "",
                Mishaps::joined));
        scenarios.add(new Scenario(
                "copes with a client that vanishes",
                Scenario.Latitude.NOTHING,
                protocol.players() == 1 ? 3 : 2,
                "",
                Mishaps::vanish));
        if (protocol.players() == 2 && !protocol.checkHints().servesOnce()) {
            scenarios.add(new Scenario(
                    "pairs nobody with a player who left while waiting",
                    Scenario.Latitude.EVERYTHING,
                    1,
                    "Pairing works when nobody has left, so the player who left is still in the queue.",
                    Mishaps::leaveTheQueue));
        }
        return scenarios;
    }

    /** The referee knows what each mistake must be answered with. */
    private static void mistake(Sitting sitting, String name) {
        needsOneConnection(sitting);
        Probe probe = sitting.inEachSeat().midGame();
        probe.sendMistake(probe.client.templates().stream()
                .filter(template -> template.name().equals(name))
                .findFirst()
                .orElseThrow()
                .bytes());
    }

    private static void needsOneConnection(Sitting sitting) {
        sitting.skipIf(
                sitting.habits.closesAfterReply, "The server closes after each reply, so each packet is its first.");
    }

    private static void split(Sitting sitting) {
        Probe probe = sitting.midGame();
        sitting.skipIf(probe.client.encodeMove(1).length == 1, "A move is a single byte in this server's dialect.");
        sitting.hurry();
        probe.sendBytewise(true);
        probe.game.step(sitting.bench.safely());
        probe.sendBytewise(false);
        probe.game.nextTurn();
        probe.playOut();
    }

    /** The first rounds send the two apart: a server that cannot take them so is not to be blamed for the joining. */
    private static void joined(Sitting sitting) {
        needsOneConnection(sitting);
        Probe probe = sitting.midGame();
        List<byte[]> both = probe.client.joinable();
        sitting.skipIf(both.isEmpty(), "This server's dialect has no two messages that could be joined.");
        sitting.hurry();
        int cell = probe.scene().board().freeCells().get(0);
        try {
            probe.game.move(probe, cell, () -> send(probe, both, sitting.round < ROUNDS_APART));
            if (sitting.protocol.players() == 2) {
                probe.game.step(board -> board.freeCells().get(0));
            }
            probe.game.nextTurn();
        } catch (Stop e) {
            if (sitting.habits.isKnownEnding(sitting.fatal())) {
                throw e;
            }
            if (sitting.round < ROUNDS_APART) {
                sitting.forgive(probe.game);
                sitting.abandon("The server does not take these two messages even apart.");
            }
            sitting.observations.replaceAll(seen -> seen.fatal() ? seen.because(ONE_READ) : seen);
            throw e;
        }
    }

    private static void send(Probe probe, List<byte[]> both, boolean apart) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        if (apart) {
            probe.send(both.get(0));
            probe.linger();
            probe.settle();
        } else {
            joined.writeBytes(both.get(0));
        }
        joined.writeBytes(both.get(1));
        probe.send(joined.toByteArray());
    }

    /** By a close, by a reset, and by a reset that the server's answer runs into. */
    private static void vanish(Sitting sitting) {
        Probe probe = sitting.midGame();
        if (sitting.round == 2) {
            probe.game.step(sitting.bench.safely());
        }
        probe.drop(sitting.round > 0);
        Probe other = probe.opponent();
        Rule forfeit = sitting.protocol.checkHints().forfeit();
        if (forfeit == null) {
            other.excuse(true);
            sitting.pause(() -> false, sitting.habits.lingerMillis());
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

    private static void leaveTheQueue(Sitting sitting) {
        sitting.skipIf(sitting.habits.oneShot, "The server serves one game only.");
        sitting.setUp(() -> sitting.newGame().seat()).drop(false);
        sitting.pause(() -> false, sitting.habits.lingerMillis());
        sitting.hurry();
        Game game = sitting.newGame();
        game.connect();
        sitting.playOut(game);
    }
}
