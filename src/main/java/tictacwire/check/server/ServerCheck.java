package tictacwire.check.server;

import java.util.Map;
import java.util.function.Consumer;
import tictacwire.check.Findings;
import tictacwire.check.Observation;
import tictacwire.check.Report;
import tictacwire.check.Stop;
import tictacwire.check.Verdict;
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
    private static final int LUCKY_TRIES = 30;

    private final Protocol protocol;
    private final Target target;
    private final Bench bench;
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
        bench = new Bench(protocol, target, transport);
        findings = new Findings(protocol, progress);
    }

    /** @param options client options that override those the checker would try */
    public Report run(Map<String, String> options) {
        try (target;
                bench.transport) {
            PlainGames plain = new PlainGames(bench, findings);
            plain.run(options);
            blocked = plain.blocked;
            blamed = plain.blamed;
            Aftermath.scenarios(protocol).forEach(this::run);
            Crowding.scenarios(protocol).forEach(this::run);
            // Other scenarios drop clients too, and would use up a few slots that never come back.
            boolean dropsEarly = bench.habits.fillsUp;
            if (dropsEarly) {
                run(Crowding.afterDrop());
            }
            protocol.checkHints().trials().stream().map(Scenario::of).forEach(this::run);
            plain.ownLines(blocked, blamed);
            Mishaps.scenarios(protocol, bench.habits.options).forEach(this::run);
            if (!protocol.checkHints().servesOnce()) {
                if (!dropsEarly) {
                    run(Crowding.afterDrop());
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
        return bench.habits.oneShot
                ? Verdict.notReached(ALIVE, "The server serves one game only.", false)
                : Verdict.pass(ALIVE, "");
    }

    private void run(Scenario scenario) {
        Verdict best = null;
        for (int round = 0; round < scenario.rounds() && blocked == null; round++) {
            Sitting sitting = sit(scenario, round);
            Verdict verdict = survived(sitting, judge(scenario, sitting));
            if (best == null || weight(verdict) > weight(best) || sitting.wasAbandoned()) {
                best = verdict;
            }
            if (verdict.blames() || sitting.wasAbandoned()) {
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
    private Sitting sit(Scenario scenario, int round) {
        Sitting first = reach(round, scenario.script());
        if (!first.silence.isDoubted() || first.crash != null) {
            return first;
        }
        Sitting second = reach(round, sitting -> {
            sitting.silence.bePatient();
            scenario.script().accept(sitting);
        });
        return second.stoppedInSetUp() ? first : second;
    }

    private Sitting reach(int round, Consumer<Sitting> script) {
        int failures = 0;
        for (int tries = 1; ; tries++) {
            Sitting sitting = bench.sit(round, script);
            boolean unlucky = sitting.stop != null && sitting.stop.kind == Stop.Kind.UNLUCKY;
            boolean knownEnding = bench.habits.isKnownEnding(sitting.fatal());
            boolean again = unlucky
                    || knownEnding
                    || (sitting.stoppedInSetUp() && ++failures < SET_UP_TRIES && !bench.habits.leaksSlots);
            if (!again || tries == LUCKY_TRIES) {
                return sitting;
            }
        }
    }

    private Verdict judge(Scenario scenario, Sitting sitting) {
        String name = scenario.name();
        Stop stop = sitting.stop;
        if (stop != null && stop.kind != Stop.Kind.BROKEN) {
            boolean lacking = bench.habits.soundResults.isEmpty()
                    || (bench.habits.oneShot && protocol.checkHints().concurrency() != null && !sitting.hasHeard());
            return Verdict.notReached(name, stop.getMessage(), lacking);
        }
        if (sitting.stoppedInSetUp()) {
            String reason = "The game that this needs could not be set up. ";
            Observation fatal = sitting.fatal();
            if (bench.habits.isKnownEnding(fatal)) {
                return Verdict.notReached(name, reason + fatal.problem().text(), true);
            }
            Verdict verdict =
                    fatal == null ? Verdict.fail(name, stop.getMessage()) : findings.judge(name, fatal, false);
            return verdict.with(Verdict.Status.FAIL, reason + verdict.reason());
        }
        Observation worst = Observation.worst(sitting.observations.stream().filter(seen -> isAbout(scenario, seen)));
        if (worst != null) {
            boolean explained = worst.fatal()
                    && !scenario.cause().isEmpty()
                    && (worst.received() != null || scenario.latitude() != Scenario.Latitude.DECLINING)
                    && !sitting.isConcluded();
            return findings.judge(
                    name,
                    explained ? worst.because(scenario.cause()) : worst,
                    scenario.latitude().covers(worst));
        }
        if (stop != null) {
            return Verdict.of(
                    name,
                    scenario.latitude() == Scenario.Latitude.NOTHING ? Verdict.Status.FAIL : Verdict.Status.WARNING,
                    stop.getMessage());
        }
        return Verdict.pass(name, sitting.note);
    }

    /** What plain games earn too has been told, and says nothing about this scenario. */
    private boolean isAbout(Scenario scenario, Observation seen) {
        if (seen.rule().equals(protocol.rules().aftermath)) {
            return scenario.name().equals(Aftermath.STRAYS);
        }
        return seen.fatal() || !(bench.habits.borne.contains(seen.rule()) || bench.habits.isKnownEnding(seen));
    }

    /** A scenario that the server does not survive fails, whatever was seen in it. */
    private Verdict survived(Sitting sitting, Verdict verdict) {
        if (sitting.probes().isEmpty() && sitting.stop != null && sitting.stop.kind != Stop.Kind.BROKEN) {
            return verdict;
        }
        if (bench.habits.oneShot) {
            return crashed(verdict, sitting.crash != null ? sitting.crash : target.exited(Bench.EXIT_MILLIS / 4));
        }
        Verdict.Output exit = sitting.crash != null ? sitting.crash : target.exited(0);
        Sitting next = exit == null ? playAgain() : null;
        if (next != null && next.stop == null) {
            return verdict;
        }
        exit = exit != null ? exit : next.crash;
        boolean gone = exit != null || next.probes().isEmpty();
        if (!gone && bench.habits.leaksSlots && !sitting.isConcluded()) {
            return starved(verdict);
        }
        String what = "The server " + (gone ? "died" : "stopped serving") + " in the scenario \"" + verdict.scenario()
                + "\".";
        death = death == null ? what : death;
        if (!target.restart()) {
            blocked = what;
            blamed = true;
        }
        String text = gone ? "The server's process ended." : "Afterwards the server starts no game.";
        if (verdict.evidence() != null || sitting.probes().isEmpty()) {
            return verdict.with(Verdict.Status.FAIL, (verdict.reason() + " " + text).strip())
                    .with(exit);
        }
        Rule serves = protocol.rules().serves;
        Observation seen = sitting.probes()
                .get(0)
                .observation(
                        Problem.of(serves, text, "a game for the next client"),
                        null,
                        next == null ? "an exit" : next.stop.getMessage(),
                        true);
        return findings.judge(verdict.scenario(), seen, false).with(exit);
    }

    /** The slots that were lost earlier are not this scenario's doing. */
    private Verdict starved(Verdict verdict) {
        String reason = "The server has lost all its slots.";
        death = death == null ? reason : death;
        if (!target.restart()) {
            blocked = reason;
            blamed = true;
        }
        return verdict.status() == Verdict.Status.PASS ? verdict : Verdict.notReached(verdict.scenario(), reason, true);
    }

    /** The first try may only meet a player who was left over. */
    private Sitting playAgain() {
        Sitting sitting = bench.sit(0, Sitting::midGame);
        return sitting.stop == null || sitting.crash != null ? sitting : bench.sit(0, Sitting::midGame);
    }

    /** A server for one game was going to exit anyway, so its crash takes nothing from another client. */
    private Verdict crashed(Verdict verdict, Verdict.Output exit) {
        if (exit == null || exit.exitStatus() == 0 || exit.exitStatus().equals(bench.habits.usualExit)) {
            return verdict;
        }
        return verdict.with(
                        verdict.blames() ? Verdict.Status.FAIL : Verdict.Status.WARNING,
                        (verdict.reason() + " The server crashed.").strip())
                .with(exit);
    }
}
