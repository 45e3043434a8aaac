package tictacwire.check.server;

import tictacwire.check.Findings;
import tictacwire.check.Observation;
import tictacwire.check.Stop;
import tictacwire.check.Verdict;
import tictacwire.check.server.run.ServerRun;
import tictacwire.check.server.run.ServerUnderTest;
import tictacwire.check.server.run.Target;
import tictacwire.referee.Problem;

/** Finds out after each scenario whether the server still serves. */
final class Survival {
    private static final String ALIVE = "is still alive afterwards";

    private final ServerUnderTest server;
    private final Target target;
    private final Findings findings;
    private String death;

    Survival(ServerUnderTest server, Findings findings) {
        this.server = server;
        this.findings = findings;
        target = server.target;
    }

    /** Each scenario, the last one too, has been followed by a game. */
    void addVerdict() {
        if (death != null) {
            findings.add(Verdict.fail(ALIVE, death));
        } else if (server.profile.oneGameOnly()) {
            findings.add(ALIVE, unused -> Verdict.notReached(ALIVE, "The server serves one game only.", false));
        } else {
            findings.add(ALIVE, unused -> Verdict.pass(ALIVE, ""));
        }
    }

    /** A scenario that the server does not survive fails, whatever was seen in it. */
    Verdict check(ServerRun run, Verdict verdict) {
        if (run.testers().isEmpty() && run.stop() != null && run.stop().kind != Stop.Kind.BROKEN) {
            return verdict;
        }
        if (server.profile.oneGameOnly()) {
            return crashed(verdict, run.crash() != null ? run.crash() : target.exited(ServerUnderTest.EXIT_MILLIS / 4));
        }
        Verdict.Output exit = run.crash() != null ? run.crash() : target.exited(0);
        ServerRun next = exit == null ? playAgain() : null;
        if (next != null && next.stop() == null) {
            return verdict;
        }
        exit = exit != null ? exit : next.crash();
        boolean gone = exit != null || next.testers().isEmpty();
        if (!gone && server.slots().leak() && !run.observations.isConcluded()) {
            return outOfSlots(verdict);
        }
        String how = gone ? "died" : "stopped serving";
        restartOrBlock("The server " + how + " in the scenario \"" + verdict.scenario() + "\".");
        String text = gone ? "The server's process ended." : "Afterwards the server starts no game.";
        if (verdict.evidence() != null || run.testers().isEmpty()) {
            return verdict.with(Verdict.Status.FAIL, (verdict.reason() + " " + text).strip())
                    .with(exit);
        }
        Problem problem = Problem.of(server.protocol.rules().serves, text, "a game for the next client");
        String instead = next == null ? "an exit" : next.stop().getMessage();
        Observation seen = run.testers().get(0).observation(problem, null, instead, true);
        return findings.judge(verdict.scenario(), seen, false).with(exit);
    }

    /** The slots that were lost earlier are not this scenario's doing. */
    private Verdict outOfSlots(Verdict verdict) {
        String reason = "The server has lost all its slots.";
        restartOrBlock(reason);
        return verdict.status() == Verdict.Status.PASS ? verdict : Verdict.notReached(verdict.scenario(), reason, true);
    }

    /** The first try may only meet a player who was left over. */
    private ServerRun playAgain() {
        ServerRun run = server.run(0, next -> next.setup.midGame());
        return run.stop() == null || run.crash() != null ? run : server.run(0, next -> next.setup.midGame());
    }

    /** A server for one game was going to exit anyway, so its crash takes nothing from another client. */
    private Verdict crashed(Verdict verdict, Verdict.Output exit) {
        if (exit == null || server.profile.isUsualExit(exit.exitStatus())) {
            return verdict;
        }
        Verdict.Status status = verdict.blames() ? Verdict.Status.FAIL : Verdict.Status.WARNING;
        return verdict.with(status, (verdict.reason() + " The server crashed.").strip())
                .with(exit);
    }

    private void restartOrBlock(String reason) {
        death = death == null ? reason : death;
        if (!target.restart()) {
            findings.block(reason, true);
        }
    }
}
