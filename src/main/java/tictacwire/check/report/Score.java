package tictacwire.check.report;

import static tictacwire.check.Verdict.Status.NOT_REACHED;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tictacwire.check.Report;
import tictacwire.check.Verdict;
import tictacwire.wire.Text;

/** Points for a check. The scenarios that count share them equally, and a warning costs nothing. */
public final class Score {
    public static final double DEFAULT_POINTS = 100;

    private Score() {}

    private static BigDecimal earned(Report report, double points) {
        List<BigDecimal> shares = shares(report, points);
        IntStream passed = IntStream.range(0, shares.size())
                .filter(i -> !report.verdicts().get(i).blames());
        return round(passed.mapToDouble(i -> shares.get(i).doubleValue()).sum());
    }

    static String text(Report report, double points) {
        return earned(report, points).toPlainString();
    }

    /** What each verdict is worth. Rounding each by itself would not add up to the total. */
    private static List<BigDecimal> shares(Report report, double points) {
        long counting = report.verdicts().stream().filter(Verdict::counts).count();
        double share = points / Math.max(1, counting);
        List<BigDecimal> shares = new ArrayList<>();
        int counted = 0;
        for (Verdict verdict : report.verdicts()) {
            int before = counted;
            counted += verdict.counts() ? 1 : 0;
            shares.add(round(counted * share).subtract(round(before * share)));
        }
        return shares;
    }

    private static BigDecimal round(double points) {
        BigDecimal rounded =
                BigDecimal.valueOf(points).setScale(2, RoundingMode.HALF_UP).stripTrailingZeros();
        return rounded.scale() < 0 ? rounded.setScale(0) : rounded;
    }

    /** Gradescope's results.json. Every text is marked as plain, since its default for the top one is HTML. */
    public static Map<String, Object> gradescope(Report report, double points) {
        Map<String, Object> results = new LinkedHashMap<>();
        results.put("score", earned(report, points));
        Stream<String> lines = Stream.concat(report.notes().stream(), Stream.of(report.tally()));
        results.put("output", lines.map(Text::printable).collect(Collectors.joining("\n")));
        Stream.of("output_format", "test_output_format", "test_name_format").forEach(key -> results.put(key, "text"));
        List<Map<String, Object>> tests = new ArrayList<>();
        List<BigDecimal> shares = shares(report, points);
        for (Verdict verdict : report.verdicts()) {
            BigDecimal most = shares.get(tests.size());
            Map<String, Object> test = new LinkedHashMap<>();
            test.put("name", verdict.scenario());
            test.put("number", String.valueOf(tests.size() + 1));
            test.put("status", verdict.blames() ? "failed" : "passed");
            test.put("score", verdict.blames() ? BigDecimal.ZERO : most);
            test.put("max_score", most);
            String details = String.join("\n", TextReport.details(verdict));
            test.put("output", statusPrefix(verdict) + details.stripTrailing());
            tests.add(test);
        }
        results.put("tests", tests);
        return results;
    }

    private static String statusPrefix(Verdict verdict) {
        return switch (verdict.status()) {
            case WARNING -> "Warning: ";
            case NOT_REACHED -> verdict.counts() ? "Not reached: " : "Not reached, and not counted: ";
            default -> "";
        };
    }
}
