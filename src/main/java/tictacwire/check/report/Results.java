package tictacwire.check.report;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import tictacwire.check.Report;
import tictacwire.check.Score;
import tictacwire.check.Student;

/**
 * What a run of {@code check} has found, and how its reports are to show that.
 *
 * @param points the total that the user has chosen, or null
 * @param addressesRepeat whether the next run will use the same addresses; a port that we chose is random
 */
public record Results(List<Report> reports, Kind kind, Double points, boolean addressesRepeat) {
    public enum Kind {
        ONE,
        ROSTER,
        SUBMISSIONS
    }

    public double total() {
        return Objects.requireNonNullElse(points, Score.DEFAULT_POINTS);
    }

    /** The name, with the id where another row has the same name. */
    List<String> labels() {
        Map<String, Long> uses = reports.stream().collect(Collectors.groupingBy(Report::name, Collectors.counting()));
        return reports.stream()
                .map(report ->
                        uses.get(report.name()) > 1 ? Student.label(report.name(), report.identity()) : report.name())
                .toList();
    }
}
