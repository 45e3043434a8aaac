package tictacwire.check.client;

import static tictacwire.wire.Side.CLIENT;

import java.util.function.BooleanSupplier;
import tictacwire.check.Observation;
import tictacwire.check.Stop;
import tictacwire.check.Timeouts;
import tictacwire.check.program.RunningProgram;
import tictacwire.referee.ForeignProtocol;
import tictacwire.referee.Problem;
import tictacwire.referee.Rule;

/** The ways in which one run waits for its client. Each ends at the check's time limit. */
final class ClientWaits {
    private static final int POLL_MILLIS = 25;
    private static final int MAX_ROUNDS = 80;

    private final TestServer server;
    private final RunningProgram program;
    private final Timeouts timeouts;
    private final long deadline;

    /** @param program null where a person starts and plays the client */
    ClientWaits(TestServer server, RunningProgram program, Timeouts timeouts, long deadline) {
        this.server = server;
        this.program = program;
        this.timeouts = timeouts;
        this.deadline = deadline;
    }

    boolean hasExited() {
        return program != null && !program.isRunning();
    }

    long millisLeft() {
        return deadline - server.scheduler.millis();
    }

    boolean until(BooleanSupplier condition, long millis) {
        boolean met = server.scheduler.waitUntil(
                () -> server.own.hasFailed() || condition.getAsBoolean(), Math.min(millis, millisLeft()));
        server.own.throwIfFailed();
        if (millisLeft() <= 0) {
            throw Stop.outOfTime();
        }
        return met;
    }

    /** Waits for a condition that a process's exit may bring about, which no socket tells of. */
    boolean poll(BooleanSupplier condition, long millis) {
        for (long end = server.scheduler.millis() + millis; server.scheduler.millis() < end; ) {
            boolean exited = hasExited();
            if (until(condition, POLL_MILLIS)) {
                return true;
            }
            if (exited) {
                break;
            }
        }
        return condition.getAsBoolean();
    }

    /** The time that our own messages take to go out is not the client's. */
    boolean forAnswer(BooleanSupplier condition, long millis) {
        BooleanSupplier ended =
                () -> condition.getAsBoolean() || server.isBroken() || (server.hungUp && !server.protocol.reconnects());
        for (int round = 0; round < MAX_ROUNDS && !ended.getAsBoolean(); round++) {
            server.scheduler.waitUntil(() -> ended.getAsBoolean() || server.isIdle());
            if (!until(() -> ended.getAsBoolean() || !server.isIdle(), millis)) {
                break;
            }
        }
        if (server.isBroken()) {
            throw new Stop("The client broke a rule.");
        }
        return condition.getAsBoolean();
    }

    /** An answer that does not come within the time-out is noted as the client's fault, and ends the run. */
    void forAnswerOrStop(String expected, BooleanSupplier condition) {
        int before = server.messages;
        do {
            if (forAnswer(condition, timeouts.answerMillis())) {
                return;
            }
        } while (server.mendRest());
        boolean others = server.messages > before;
        server.flush();
        Rule rule = server.protocol.rules().playsOn;
        boolean gone = server.hungUp && (!server.protocol.reconnects() || hasExited());
        String cause = server.flow.byteCount(CLIENT) == 0 ? ForeignProtocol.silence(CLIENT) : "";
        Problem problem = gone
                ? Problem.of(rule, "The client hung up before the game's end.", expected)
                : Timeouts.ranOut(rule, timeouts.answerMillis(), expected, others)
                        .because(cause);
        String instead = others ? Observation.show(server.protocol, server.latestMessage) : Observation.NOTHING;
        server.observe(problem, null, gone ? Observation.CLOSED : instead, true);
        throw new Stop(problem.text());
    }
}
