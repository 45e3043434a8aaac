package tictacwire.check.server;

import java.util.Map;
import java.util.function.Consumer;
import tictacwire.check.Findings;
import tictacwire.check.Observation;
import tictacwire.check.Report;
import tictacwire.check.Stop;
import tictacwire.check.Verdict;
import tictacwire.check.server.run.ServerRun;
import tictacwire.check.server.run.ServerUnderTest;
import tictacwire.check.server.run.Target;
import tictacwire.machine.Protocol;
import tictacwire.net.TcpTransport;
import tictacwire.net.Transport;
import tictacwire.referee.Problem;
import tictacwire.referee.Rule;

/** Runs every scenario against one server, from accepting a connection upward. It blocks while it does. */
public final class ServerCheck {
    private static final String ALIVE = "is still alive afterwards";

    /** A set-up that goes wrong gets this many tries. */
    private static final int SET_UP_TRIES = 3;

    /** One that needs a certain mark or ending gets this many. */
    private static final int TRIES_FOR_A_CERTAIN_GAME = 30;

    private final Protocol protocol;
    private final Target target;
    private final ServerUnderTest server;
    private final Findings findings;

    /** Why nothing more can run, or null. */
    private String blocked;

    private boolean blamed;
    private String death;

    public ServerCheck(Protocol protocol, Target target, Findings.Progress progress) {
        this(protocol, target, new TcpTransport(), progress);
    }

    /** The check closes the target and the transport. */
    public ServerCheck(Protocol protocol, Target target, Transport transport, Findings.Progress progress) {
        this.protocol = protocol;
        this.target = target;
        server = new ServerUnderTest(protocol, target, transport);
        findings = new Findings(protocol, progress);
    }

    /** @param options client options that override those the checker would try */
    public Report run(Map<String, String> options) {
        try (target;
                server.transport) {
            PlainGameScenarios plain = new PlainGameScenarios(server, findings);
            plain.run(options);
            blocked = plain.blocked;
            blamed = plain.blamed;
            AfterGameScenarios.scenarios(protocol).forEach(this::run);
            ConcurrencyScenarios.scenarios(protocol).forEach(this::run);
            // Other scenarios drop clients too, and would use up a few slots that never come back.
            boolean dropsEarly = server.slots().few();
            if (dropsEarly) {
                run(ConcurrencyScenarios.afterDrop());
            }
            protocol.checkHints().trials().stream().map(ServerScenario::of).forEach(this::run);
            plain.ownLines(blocked, blamed);
            BadClientScenarios.scenarios(protocol, server.dialect().options()).forEach(this::run);
            if (!protocol.checkHints().servesOnce()) {
                if (!dropsEarly) {
                    run(ConcurrencyScenarios.afterDrop());
                }
                findings.add(alive());
            }
            return findings.report(target.address().toString());
        }
    }

    private Verdict alive() {
        if (death != null) {
            return Verdict.fail(ALIVE, death);
        }
        if (blocked != null) {
            return Verdict.notReached(ALIVE, blocked, blamed);
        }
        // Each scenario, the last one too, has been followed by a game.
        return server.profile.oneGameOnly()
                ? Verdict.notReached(ALIVE, "The server serves one game only.", false)
                : Verdict.pass(ALIVE, "");
    }

    private void run(ServerScenario scenario) {
        Verdict best = null;
        for (int round = 0; round < scenario.rounds() && blocked == null; round++) {
            ServerRun run = run(scenario, round);
            Verdict verdict = survived(run, judge(scenario, run));
            if (best == null || weight(verdict) > weight(best) || run.wasAbandoned()) {
                best = verdict;
            }
            if (verdict.blames() || run.wasAbandoned()) {
                break;
            }
        }
        findings.add(best != null ? best : Verdict.notReached(scenario.name(), blocked, blamed));
    }

    /** A round that does not apply gives way to one that passed, and that to any trouble. */
    private static int weight(Verdict verdict) {
        return switch (verdict.status()) {
            case NOT_REACHED -> verdict.counts() ? 3 : 0;
            case PASS -> 1;
            case WARNING -> 2;
            case FAIL -> 4;
        };
    }

    /** A server that did not survive the first sitting is judged by that. */
    private ServerRun run(ServerScenario scenario, int round) {
        ServerRun first = reach(round, scenario.script());
        if (!first.waits.isDoubted() || first.crash() != null) {
            return first;
        }
        ServerRun second = reach(round, run -> {
            run.waits.bePatient();
            scenario.script().accept(run);
        });
        return second.setup.failed() ? first : second;
    }

    private ServerRun reach(int round, Consumer<ServerRun> script) {
        int failures = 0;
        for (int tries = 1; ; tries++) {
            ServerRun run = server.run(round, script);
            boolean unlucky = run.stop() != null && run.stop().kind == Stop.Kind.UNLUCKY;
            boolean knownEnding = server.profile.isKnownEnding(run.observations.fatal());
            boolean again = unlucky
                    || knownEnding
                    || (run.setup.failed()
                            && ++failures < SET_UP_TRIES
                            && !server.slots().leak());
            if (!again || tries == TRIES_FOR_A_CERTAIN_GAME) {
                return run;
            }
        }
    }

    private Verdict judge(ServerScenario scenario, ServerRun run) {
        String name = scenario.name();
        Stop stop = run.stop();
        if (stop != null && stop.kind != Stop.Kind.BROKEN) {
            boolean lacking = server.profile.getsNoResultRight()
                    || (server.profile.oneGameOnly() && protocol.checkHints().concurrency() != null && !run.hasHeard());
            return Verdict.notReached(name, stop.getMessage(), lacking);
        }
        if (run.setup.failed()) {
            String reason = "The game that this needs could not be set up. ";
            Observation fatal = run.observations.fatal();
            if (server.profile.isKnownEnding(fatal)) {
                return Verdict.notReached(name, reason + fatal.problem().text(), true);
            }
            Verdict verdict =
                    fatal == null ? Verdict.fail(name, stop.getMessage()) : findings.judge(name, fatal, false);
            return verdict.with(Verdict.Status.FAIL, reason + verdict.reason());
        }
        Observation worst = Observation.worst(run.observations.stream().filter(seen -> isAbout(scenario, seen)));
        if (worst != null) {
            boolean explained = worst.fatal()
                    && !scenario.cause().isEmpty()
                    && (worst.received() != null || scenario.leniency() != ServerScenario.Leniency.DECLINING)
                    && !run.observations.isConcluded();
            return findings.judge(
                    name,
                    explained ? worst.because(scenario.cause()) : worst,
                    scenario.leniency().covers(worst));
        }
        if (stop != null) {
            return Verdict.of(
                    name,
                    scenario.leniency() == ServerScenario.Leniency.NOTHING
                            ? Verdict.Status.FAIL
                            : Verdict.Status.WARNING,
                    stop.getMessage());
        }
        return Verdict.pass(name, run.note());
    }

    /** What plain games earn too has been told, and says nothing about this scenario. */
    private boolean isAbout(ServerScenario scenario, Observation seen) {
        if (seen.rule().equals(protocol.rules().aftermath)) {
            return scenario.name().equals(AfterGameScenarios.STRAY_BYTES);
        }
        return seen.fatal() || !(server.profile.isTolerated(seen.rule()) || server.profile.isKnownEnding(seen));
    }

    /** A scenario that the server does not survive fails, whatever was seen in it. */
    private Verdict survived(ServerRun run, Verdict verdict) {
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
        String what = "The server " + (gone ? "died" : "stopped serving") + " in the scenario \"" + verdict.scenario()
                + "\".";
        death = death == null ? what : death;
        if (!target.restart()) {
            blocked = what;
            blamed = true;
        }
        String text = gone ? "The server's process ended." : "Afterwards the server starts no game.";
        if (verdict.evidence() != null || run.testers().isEmpty()) {
            return verdict.with(Verdict.Status.FAIL, (verdict.reason() + " " + text).strip())
                    .with(exit);
        }
        Rule serves = protocol.rules().serves;
        Observation seen = run.testers()
                .get(0)
                .observation(
                        Problem.of(serves, text, "a game for the next client"),
                        null,
                        next == null ? "an exit" : next.stop().getMessage(),
                        true);
        return findings.judge(verdict.scenario(), seen, false).with(exit);
    }

    /** The slots that were lost earlier are not this scenario's doing. */
    private Verdict outOfSlots(Verdict verdict) {
        String reason = "The server has lost all its slots.";
        death = death == null ? reason : death;
        if (!target.restart()) {
            blocked = reason;
            blamed = true;
        }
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
        return verdict.with(
                        verdict.blames() ? Verdict.Status.FAIL : Verdict.Status.WARNING,
                        (verdict.reason() + " The server crashed.").strip())
                .with(exit);
    }
}
