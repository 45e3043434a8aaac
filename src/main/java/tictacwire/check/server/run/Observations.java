package tictacwire.check.server.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tictacwire.check.Observation;
import tictacwire.check.Stop;
import tictacwire.referee.Message;
import tictacwire.referee.Problem;
import tictacwire.referee.Rule;

/** What the server has done wrong in one run. After a fatal observation, no further one counts. */
public final class Observations {
    /** A fault in every message is worth a few observations, not hundreds. */
    private static final int MOST_FOR_A_RULE = 27;

    private final List<Observation> all = new ArrayList<>();
    private final Map<Rule, Integer> counts = new HashMap<>();
    private String obstacle;
    private Message latest;
    private boolean judging = true;
    private boolean broken;
    private boolean answeredLate;
    private boolean concluded;

    void add(Problem problem, boolean fatal, Supplier<Observation> observation) {
        if (judging && !broken && (fatal || counts.merge(problem.rule(), 1, Integer::sum) <= MOST_FOR_A_RULE)) {
            all.add(observation.get());
        }
        broken |= fatal;
    }

    public Stream<Observation> stream() {
        return all.stream();
    }

    int count() {
        return all.size();
    }

    /** What ended the script, or null. */
    public Observation fatal() {
        return all.stream().filter(Observation::fatal).findFirst().orElse(null);
    }

    void heard(Message message) {
        if (judging && !broken) {
            latest = message;
        }
    }

    /** The latest message from the server, or null. */
    public Message latest() {
        return latest;
    }

    /** Why our client cannot play here, though no rule is broken; or null. */
    String obstacle() {
        return obstacle;
    }

    void setObstacle(String reason) {
        obstacle = reason;
    }

    /** Ends the scenario with a finding whose cause is settled. */
    public Stop conclude(Observation seen) {
        concluded = true;
        all.add(seen);
        return new Stop(seen.problem().text());
    }

    public boolean isConcluded() {
        return concluded;
    }

    public void explainFatal(String cause) {
        all.replaceAll(seen -> seen.fatal() ? seen.because(cause) : seen);
    }

    /** The server has answered after the fatal observation, which gives that its cause. */
    void answeredLate(String cause) {
        answeredLate = true;
        explainFatal(cause);
    }

    public boolean wasAnsweredLate() {
        return answeredLate;
    }

    /** Forgets all but the first so many, except for those of one rule. */
    void forgetAfter(int count, Rule kept) {
        all.subList(count, all.size()).removeIf(seen -> !seen.rule().equals(kept));
        counts.clear();
    }

    public void forgetThoseAtEndings() {
        all.removeIf(Observation::atEnding);
    }

    void forgetFatal() {
        all.removeIf(Observation::fatal);
        obstacle = null;
        broken = false;
    }

    boolean isJudging() {
        return judging;
    }

    /** Lets the games go on, whatever has happened, and keeps nothing more. */
    void goOnUnjudged() {
        judging = false;
        broken = false;
    }

    boolean isBroken() {
        return broken;
    }

    void stopIfBroken() {
        if (broken) {
            throw new Stop("The server broke a rule.");
        }
    }
}
