package tictacwire.check.server;

import static tictacwire.check.Verdict.Status.FAIL;
import static tictacwire.check.Verdict.Status.NOT_REACHED;

import java.util.Map;
import java.util.function.Consumer;
import tictacwire.check.Findings;
import tictacwire.check.Observation;
import tictacwire.check.Report;
import tictacwire.check.Stop;
import tictacwire.check.Verdict;
import tictacwire.check.server.ServerScenario.Leniency;
import tictacwire.check.server.run.ServerRun;
import tictacwire.check.server.run.ServerUnderTest;
import tictacwire.check.server.run.Target;
import tictacwire.machine.Protocol;
import tictacwire.net.Transport;
import tictacwire.net.socket.TcpTransport;

/** Runs every scenario against one server, from accepting a connection upward. It blocks while it does. */
public final class ServerCheck {
    /** A set-up that goes wrong gets this many tries. */
    private static final int SET_UP_TRIES = 3;

    /** One that needs a certain mark or ending gets this many. */
    private static final int TRIES_FOR_A_CERTAIN_GAME = 30;

    private final ServerUnderTest server;
    private final Findings findings;
    private final Survival survival;

    public ServerCheck(Protocol protocol, Target target, Findings.Progress progress) {
        this(protocol, target, new TcpTransport(), progress);
    }

    /** The check closes the target and the transport. */
    public ServerCheck(Protocol protocol, Target target, Transport transport, Findings.Progress progress) {
        server = new ServerUnderTest(protocol, target, transport);
        findings = new Findings(protocol, progress);
        survival = new Survival(server, findings);
    }

    /** @param options client options that override those the checker would try */
    public Report run(Map<String, String> options) {
        try (server.target;
                server.transport) {
            PlainGameScenarios plain = new PlainGameScenarios(server, findings);
            plain.run(options);
            run(AfterGameScenarios.STRAY_BYTES);
            if (server.hints.replays()) {
                run(AfterGameScenarios.NEXT_GAME);
            }
            if (!server.hints.servesOnce()) {
                run(ConcurrencyScenarios.SEVERAL_GAMES);
                run(ConcurrencyScenarios.AFTER_FINISH);
            }
            // Other scenarios drop clients too, and would use up a few slots that never come back.
            boolean dropsEarly = server.slots().few();
            if (dropsEarly) {
                run(ConcurrencyScenarios.AFTER_DROP);
            }
            server.hints.scenarios().stream().map(ServerScenario::of).forEach(this::run);
            plain.ownLines();
            BadClientScenarios.scenarios(server).forEach(this::run);
            if (!server.hints.servesOnce()) {
                if (!dropsEarly) {
                    run(ConcurrencyScenarios.AFTER_DROP);
                }
                survival.addVerdict();
            }
            return findings.report(server.target.address().toString());
        }
    }

    private void run(ServerScenario scenario) {
        findings.add(scenario.name(), unused -> worstOfItsRounds(scenario));
    }

    private Verdict worstOfItsRounds(ServerScenario scenario) {
        Verdict worst = null;
        for (int round = 0; round < scenario.rounds() && !findings.isBlocked(); round++) {
            ServerRun run = runRound(scenario, round);
            Verdict verdict = survival.check(run, judge(scenario, run));
            if (worst == null || weight(verdict) > weight(worst) || run.wasAbandoned()) {
                worst = verdict;
            }
            if (verdict.blames() || run.wasAbandoned()) {
                break;
            }
        }
        return worst;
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

    /** A server that did not survive the first run is judged by that. */
    private ServerRun runRound(ServerScenario scenario, int round) {
        ServerRun first = runUntilSetUp(round, scenario.script());
        if (!first.waits.isDoubted() || first.crash() != null) {
            return first;
        }
        ServerRun second = runUntilSetUp(round, run -> {
            run.waits.bePatient();
            scenario.script().accept(run);
        });
        return second.setup.failed() ? first : second;
    }

    private ServerRun runUntilSetUp(int round, Consumer<ServerRun> script) {
        int failures = 0;
        for (int tries = 1; ; tries++) {
            ServerRun run = server.run(round, script);
            boolean unlucky = run.stop() != null && run.stop().kind == Stop.Kind.UNLUCKY;
            boolean knownEnding = server.profile.isKnownEnding(run.observations.fatal());
            boolean leaks = server.slots().leak();
            boolean again = unlucky || knownEnding || (run.setup.failed() && ++failures < SET_UP_TRIES && !leaks);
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
                    || (server.profile.oneGameOnly() && server.hints.concurrency() != null && !run.hasHeard());
            return Verdict.notReached(name, stop.getMessage(), lacking);
        }
        if (run.setup.failed()) {
            String reason = "The game that this needs could not be set up. ";
            Observation fatal = run.observations.fatal();
            if (server.profile.isKnownEnding(fatal)) {
                return Verdict.notReached(name, reason + fatal.problem().text(), true);
            }
            Verdict verdict = run.failure(name, findings);
            return verdict.with(Verdict.Status.FAIL, reason + verdict.reason());
        }
        Observation worst = Observation.worst(run.observations.stream().filter(one -> isAbout(scenario, one)));
        if (worst != null) {
            boolean explained = worst.fatal()
                    && !scenario.cause().isEmpty()
                    && (worst.received() != null || scenario.leniency() != Leniency.DECLINING)
                    && !run.observations.isConcluded();
            Observation seen = explained ? worst.because(scenario.cause()) : worst;
            return findings.judge(name, seen, scenario.leniency().covers(worst));
        }
        boolean open = scenario.leniency() != Leniency.NOTHING;
        return stop == null ? Verdict.pass(name, run.note()) : Verdict.trouble(name, stop.getMessage(), open);
    }

    /** A fault that plain games show too has been told, and says nothing about this scenario. */
    private boolean isAbout(ServerScenario scenario, Observation seen) {
        if (seen.rule().equals(server.protocol.rules().afterGame)) {
            return scenario.equals(AfterGameScenarios.STRAY_BYTES);
        }
        return seen.fatal() || !(server.profile.isTolerated(seen.rule()) || server.profile.isKnownEnding(seen));
    }
}
