package tictacwire.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tictacwire.game.Result;
import tictacwire.machine.Protocol;
import tictacwire.referee.Rule;
import tictacwire.referee.Severity;
import tictacwire.traffic.recording.Flow;

/** Runs every scenario against one server, from accepting a connection upward. It blocks while it does. */
public final class Checker {
    public static final int DEFAULT_TIMEOUT_SECONDS = 3;

    private static final String CONNECTS = "accepts a connection";
    private static final String GREETS = "greets the client and starts a game";
    private static final String PLAYS = "plays a whole game";
    private static final String ALIVE = "is still alive afterwards";
    /** A set-up that depends on how the server plays gets this many tries. */
    private static final int SET_UP_TRIES = 3;

    private final Target target;
    private final Protocol protocol;
    private final Consumer<Verdict> progress;
    private final Consumer<Flow> keep;
    private final WholeGames games;
    private final List<Verdict> verdicts = new ArrayList<>();
    private final Set<Rule> reported = new HashSet<>();
    /** Why nothing more can run, or null. */
    private String blocked;

    private String lastRun = PLAYS;
    private Verdict death;

    /** @param keep gets the exchange behind each failure and warning */
    public Checker(Target target, Consumer<Verdict> progress, Consumer<Flow> keep) {
        this.target = target;
        this.progress = progress;
        this.keep = keep;
        protocol = target.protocol();
        games = new WholeGames(target);
    }

    /** @param options client options that override those the checker would try */
    public Report run(String name, Map<String, String> options) {
        basics(games.first(options));
        for (Result aim : Result.values()) {
            add(ending(aim));
        }
        Scenario.all(protocol).forEach(scenario -> add(run(scenario)));
        if (blocked == null) {
            isAlive();
        }
        add(death != null ? death : blocked == null ? Verdict.pass(ALIVE) : Verdict.notReached(ALIVE, blocked));
        return new Report(name, protocol.id(), target.address().toString(), List.copyOf(verdicts));
    }

    private void basics(List<WholeGames.Played> played) {
        WholeGames.Played first = played.get(0);
        add(
                first.connected()
                        ? Verdict.pass(CONNECTS)
                        : new Verdict(CONNECTS, Verdict.Status.FAIL, first.stop(), null));
        blocked = first.connected() ? null : "The server cannot be reached.";
        String notGreeted = played.stream()
                .filter(game -> !game.greeted())
                .map(WholeGames.Played::stop)
                .findFirst()
                .orElse(null);
        add(
                blocked != null
                        ? Verdict.notReached(GREETS, blocked)
                        : basic(
                                GREETS,
                                played.stream()
                                        .flatMap(game -> game.greeting().stream())
                                        .toList(),
                                notGreeted));
        if (blocked == null && notGreeted != null) {
            blocked = "No game starts.";
        }
        String broken = played.stream()
                .filter(game -> game.result() == null)
                .map(WholeGames.Played::stop)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        add(
                blocked != null
                        ? Verdict.notReached(PLAYS, blocked)
                        : basic(
                                PLAYS,
                                played.stream()
                                        .flatMap(game -> game.midGame().stream())
                                        .toList(),
                                broken));
        if (blocked == null && broken != null) {
            blocked = "No game runs to its end.";
        }
    }

    /** A server on which nothing can be played must not pass, even if it broke no rule that we can name. */
    private Verdict basic(String scenario, List<Observation> seen, String stop) {
        Verdict verdict = judge(scenario, seen, null, stop);
        return verdict.status() == Verdict.Status.NOT_REACHED
                ? new Verdict(scenario, Verdict.Status.FAIL, stop, null)
                : verdict;
    }

    private Verdict ending(Result aim) {
        boolean alone = protocol.players() == 1;
        String scenario = "ends a game "
                + (aim == Result.DRAW
                        ? "in a draw"
                        : aim == Result.WIN
                                ? "that the " + (alone ? "client" : "first player") + " wins"
                                : "that the " + (alone ? "server" : "second player") + " wins");
        WholeGames.Played broken = blocked == null ? games.seek(aim) : null;
        if (broken != null && (broken.understood() || isAlive())) {
            return judge(
                    scenario,
                    Stream.concat(broken.greeting().stream(), broken.later().stream())
                            .toList(),
                    null,
                    broken.stop());
        }
        List<WholeGames.Played> seen = games.endingIn(aim);
        if (seen.isEmpty()) {
            return Verdict.notReached(
                    scenario, blocked != null ? blocked : "The server's play does not allow this ending.");
        }
        return judge(
                scenario, seen.stream().flatMap(game -> game.ending().stream()).toList(), null, null);
    }

    private Verdict run(Scenario scenario) {
        String stop = null;
        for (int i = 0; i < SET_UP_TRIES && blocked == null; i++) {
            try (Sitting sitting = new Sitting(target, games.options())) {
                stop = attempt(sitting, scenario.script());
                if (!sitting.stoppedInSetUp()) {
                    lastRun = scenario.name();
                    return judge(
                            scenario.name(),
                            sitting.observations.stream()
                                    .filter(seen -> seen.fatal() || !seen.atEnding())
                                    .toList(),
                            scenario.fragility(),
                            stop);
                }
            }
            isAlive();
        }
        return Verdict.notReached(
                scenario.name(), blocked != null ? blocked : "The game that this needs could not be set up. " + stop);
    }

    /** Starts a game to see; if that fails, the last scenario that ran is what killed the server. */
    private boolean isAlive() {
        try (Sitting sitting = new Sitting(target, games.options())) {
            String stop = attempt(sitting, Sitting::midGame);
            if (stop == null) {
                return true;
            }
            boolean oneShot = lastRun.equals(PLAYS) && !sitting.hasConnected();
            blocked = oneShot
                    ? "The server exits after its first games."
                    : "The server " + (sitting.hasConnected() ? "stopped answering" : "died") + " in the scenario \""
                            + lastRun + "\".";
            String cause = sitting.hasConnected()
                    ? "It is stuck on an old connection, or never frees a finished game's slot."
                    : "An exception on one connection ends the whole process.";
            Verdict.Evidence evidence = sitting.observations.stream()
                    .filter(Observation::fatal)
                    .findFirst()
                    .map(seen -> seen.evidence(protocol, ALIVE, cause, keep))
                    .orElse(null);
            death = new Verdict(
                    ALIVE,
                    oneShot ? Verdict.Status.WARNING : Verdict.Status.FAIL,
                    blocked + " " + (oneShot ? "Put accept in a loop." : cause),
                    evidence);
            return false;
        }
    }

    /** Why the script stopped early, or null. */
    private static String attempt(Sitting sitting, Consumer<Sitting> script) {
        try {
            script.accept(sitting);
            return null;
        } catch (Stop stop) {
            return stop.getMessage();
        }
    }

    /** The gravest observation decides. One that was borne counts only in the first scenario to show it. */
    private Verdict judge(String scenario, List<Observation> observations, String fragility, String stop) {
        Observation worst = observations.stream()
                .filter(seen -> seen.severity() != Severity.NOTE
                        && (seen.fatal()
                                || seen.atEnding()
                                || !reported.contains(seen.problem().rule())))
                .max(Comparator.comparing(Observation::severity).thenComparing(Observation::fatal))
                .orElse(null);
        if (worst == null) {
            return stop == null ? Verdict.pass(scenario) : Verdict.notReached(scenario, stop);
        }
        reported.add(worst.problem().rule());
        boolean fails = worst.severity() == Severity.ERROR && fragility == null;
        return new Verdict(
                scenario,
                fails ? Verdict.Status.FAIL : Verdict.Status.WARNING,
                worst.problem().text(),
                worst.evidence(protocol, scenario, fragility, keep));
    }

    private void add(Verdict verdict) {
        verdicts.add(verdict);
        progress.accept(verdict);
    }
}
