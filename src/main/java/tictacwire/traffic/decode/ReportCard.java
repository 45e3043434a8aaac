package tictacwire.traffic.decode;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tictacwire.referee.Problem;
import tictacwire.referee.Rule;
import tictacwire.referee.Rulebook;
import tictacwire.referee.Severity;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** Which rules each side has kept, broken, or had no chance to show. */
public final class ReportCard {
    private final Rulebook rules;
    private final Set<Rule> kept = new HashSet<>();
    private final Map<Rule, Integer> breaches = new HashMap<>();
    private final Map<Rule, Problem> first = new HashMap<>();
    private Problem provisional;

    /**
     * @param status kept, broken or not exercised
     * @param detail what the first breach was, and its cause if the bytes show one; or empty
     */
    public record Line(
            String rule, Side side, Severity severity, String text, String status, int breaches, String detail) {}

    ReportCard(Rulebook rules) {
        this.rules = rules;
    }

    void kept(List<Rule> exercised) {
        kept.addAll(exercised);
    }

    void broken(Problem problem) {
        if (problem.rule().severity() != Severity.NOTE) {
            breaches.merge(problem.rule(), 1, Integer::sum);
            first.putIfAbsent(problem.rule(), problem);
        }
    }

    /** Sets a breach that lasts only as long as nothing more happens; null withdraws it. */
    void setProvisional(Problem problem) {
        provisional = problem;
    }

    /** Changes whenever the lines do. */
    public int version() {
        return 2 * (kept.size() + breachCount()) - (provisional == null ? 0 : 1);
    }

    public int breachCount() {
        return breaches.values().stream().mapToInt(Integer::intValue).sum() + (provisional == null ? 0 : 1);
    }

    Map<Rule, Integer> breaches() {
        return Map.copyOf(breaches);
    }

    public List<Line> lines() {
        return rules.rules().stream()
                .filter(rule -> rule.severity() != Severity.NOTE)
                .map(this::line)
                .toList();
    }

    private Line line(Rule rule) {
        boolean isProvisional = provisional != null && provisional.rule().equals(rule);
        Problem problem = first.getOrDefault(rule, isProvisional ? provisional : null);
        int count = breaches.getOrDefault(rule, 0) + (isProvisional ? 1 : 0);
        String unbroken = kept.contains(rule) ? "kept" : "not exercised";
        String status = problem == null ? unbroken : "broken";
        String detail = problem == null ? "" : problem.text() + Text.after(" ", problem.cause());
        return new Line(rule.id(), rule.side(), rule.severity(), rule.text(), status, count, detail);
    }
}
