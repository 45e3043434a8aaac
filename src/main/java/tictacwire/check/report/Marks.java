package tictacwire.check.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import tictacwire.check.Report;
import tictacwire.check.Verdict;
import tictacwire.wire.Text;

/** A class's outcome, one row for each student. Columns that only some classes have come last, so the others keep their places. */
public final class Marks {
    private static final List<String> COLUMNS =
            List.of("name", "protocol", "address", "result", "pass", "fail", "warning", "not reached", "first problem");

    private Marks() {}

    /** @param points the total for a score, or null for none */
    public static String table(List<Report> reports, Double points) {
        List<List<String>> rows = cells(reports, points);
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(i ->
                        rows.stream().mapToInt(row -> row.get(i).length()).max().orElseThrow())
                .toArray();
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                                .mapToObj(i -> row.get(i)
                                        + " ".repeat(widths[i] - row.get(i).length()))
                                .collect(Collectors.joining("  "))
                                .stripTrailing()
                        + "\n")
                .collect(Collectors.joining());
    }

    /** A leading apostrophe keeps a spreadsheet from running a cell, also where it splits on semicolons. */
    public static String csv(List<Report> reports, Double points) {
        return cells(reports, points).stream()
                .map(row -> CSVFormat.RFC4180.format(row.stream()
                                .map(cell -> cell.replaceAll("(^|;)([\\s\"]*[=+\\-@])", "$1'$2"))
                                .toArray())
                        + "\r\n")
                .collect(Collectors.joining());
    }

    private static List<List<String>> cells(List<Report> reports, Double points) {
        List<String> identity = reports.stream()
                .flatMap(report -> report.identity().keySet().stream())
                .distinct()
                .toList();
        boolean remarks = reports.stream().anyMatch(report -> !report.remarks().isEmpty());
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(COLUMNS, identity, points == null ? null : "score", remarks ? "remark" : null));
        for (Report report : reports) {
            List<String> usual = new ArrayList<>(
                    List.of(report.name(), report.protocol(), report.address(), report.passed() ? "pass" : "fail"));
            Stream.of(Verdict.Status.values()).forEach(status -> usual.add(String.valueOf(report.count(status))));
            usual.add(firstProblem(report));
            rows.add(row(
                    usual,
                    identity.stream()
                            .map(header -> report.identity().getOrDefault(header, ""))
                            .toList(),
                    points == null ? null : Score.text(report, points),
                    remarks ? String.join(" ", report.remarks()) : null));
        }
        return rows;
    }

    private static List<String> row(List<String> usual, List<String> identity, String score, String remark) {
        return Stream.of(usual.stream(), identity.stream(), Stream.ofNullable(score), Stream.ofNullable(remark))
                .flatMap(Function.identity())
                .map(Text::printable)
                .toList();
    }

    private static String firstProblem(Report report) {
        return Stream.concat(
                        report.verdicts().stream().filter(Verdict::blames),
                        report.verdicts().stream().filter(verdict -> verdict.status() == Verdict.Status.WARNING))
                .findFirst()
                .map(verdict -> verdict.scenario() + ": " + verdict.reason())
                .orElse("");
    }
}
