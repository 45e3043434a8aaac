package tictacwire.traffic.decode;

import java.util.List;
import tictacwire.referee.Problem;
import tictacwire.referee.Rule;
import tictacwire.referee.Severity;

/**
 * A problem, with its rule spelt out.
 *
 * @param fault client or server; network when a fault or a gap came before, so that nobody is to blame
 */
public record Finding(
        String rule,
        Severity severity,
        String fault,
        int offset,
        int length,
        String text,
        String expected,
        String ruleText,
        String cause) {
    public static Finding of(Problem problem, boolean afterFault) {
        Rule rule = problem.rule();
        return new Finding(
                rule.id(),
                afterFault ? Severity.NOTE : rule.severity(),
                afterFault ? "network" : rule.side().toString(),
                problem.offset(),
                problem.length(),
                problem.text(),
                problem.expected(),
                rule.text(),
                afterFault
                        ? "An injected fault or missing bytes came before this, so it does not count."
                        : problem.cause());
    }

    static List<Finding> all(List<Problem> problems, boolean afterFault) {
        return problems.isEmpty()
                ? List.of()
                : problems.stream().map(problem -> of(problem, afterFault)).toList();
    }
}
