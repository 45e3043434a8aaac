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

/** Which rules each side has kept, broken, or not yet been put to. */
public final class ReportCard {
    private final Rulebook rules;
    private final Set<Rule> kept = new HashSet<>();
    private final Map<Rule, Integer> breaches = new HashMap<>();

    /** @param status kept, broken or not exercised */
    public record Line(String rule, Side side, Severity severity, String text, String status, int breaches) {}

    ReportCard(Rulebook rules) {
        this.rules = rules;
    }

    void kept(List<Rule> exercised) {
        kept.addAll(exercised);
    }

    void broken(Problem problem) {
        if (problem.rule().severity() != Severity.NOTE) {
            breaches.merge(problem.rule(), 1, Integer::sum);
        }
    }

    int breachCount() {
        return breaches.values().stream().mapToInt(Integer::intValue).sum();
    }

    public List<Line> lines() {
        return rules.rules().stream()
                .filter(rule -> rule.severity() != Severity.NOTE)
                .map(rule -> new Line(
                        rule.id(),
                        rule.side(),
                        rule.severity(),
                        rule.text(),
                        breaches.containsKey(rule) ? "broken" : kept.contains(rule) ? "kept" : "not exercised",
                        breaches.getOrDefault(rule, 0)))
                .toList();
    }
}
