package tictacwire.check.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tictacwire.check.Report;
import tictacwire.check.Verdict;
import tictacwire.check.Verdict.Status;
import tictacwire.wire.Text;

/** Verdicts for a terminal. */
public final class TextReport {
    private static final String INDENT = " ".repeat(15);
    private static final Map<Status, Integer> COLOURS =
            Map.of(Status.PASS, 32, Status.FAIL, 31, Status.WARNING, 33, Status.NOT_REACHED, 90);

    private TextReport() {}

    public static String headline(Verdict verdict, boolean colour) {
        String status = String.format("%-11s", verdict.status());
        return "  " + (colour ? "\u001b[" + COLOURS.get(verdict.status()) + "m" + status + "\u001b[0m" : status) + "  "
                + verdict.scenario();
    }

    public static String of(Verdict verdict, boolean colour) {
        return headline(verdict, colour) + "\n" + indented(details(verdict));
    }

    private static String indented(List<String> lines) {
        return lines.stream()
                .map(line -> (INDENT + line).stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    public static String of(Report report, double points) {
        Stream<String> verdicts = report.verdicts().stream()
                .filter(verdict -> verdict.status() != Status.NOT_REACHED)
                .map(verdict -> of(verdict, false));
        return verdicts.collect(Collectors.joining()) + ending(report, points, false);
    }

    /** What follows the scenarios that were judged: one row for each reason why others were not, and the totals. */
    public static String ending(Report report, double points, boolean colour) {
        StringBuilder text = new StringBuilder();
        report.verdicts().stream()
                .filter(verdict -> verdict.status() == Status.NOT_REACHED)
                .collect(Collectors.groupingBy(
                        verdict -> List.of(verdict.reason(), verdict.counts()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(alike -> text.append(folded(alike, colour)));
        String total = BigDecimal.valueOf(points).stripTrailingZeros().toPlainString();
        if (!report.checked()) {
            return text + "\nThe program was not checked, so the result is incomplete and has no score.\n";
        }
        return text + "\n" + report.tally() + "\nScore: " + report.score(points).toPlainString() + " of " + total
                + "\n";
    }

    /** What follows the name of the first of so many scenarios. */
    static String andOthers(int count) {
        return count == 1 ? "" : ", and " + Text.count(count - 1, "more scenario");
    }

    private static String folded(List<Verdict> alike, boolean colour) {
        Verdict first = alike.get(0);

        String reason = first.reason() + (first.counts() ? "" : " This does not count.");
        return headline(first, colour) + andOthers(alike.size()) + "\n"
                + indented(details(first.with(first.status(), reason)));
    }

    static List<String> details(Verdict verdict) {
        if (verdict.sameAs() != null) {
            return List.of(Text.printable("The same fault as in \"" + verdict.sameAs() + "\". It costs once."));
        }
        List<String> lines = new ArrayList<>();
        if (!verdict.reason().isEmpty()) {
            lines.add(verdict.reason());
        }
        Verdict.Evidence evidence = verdict.evidence();
        if (evidence != null) {
            evidence.exchange().forEach(line -> lines.add("  " + line));
            lines.add("Expected:  " + evidence.expected());
            if (evidence.pointer().isEmpty()) {
                lines.add("Received:  " + evidence.received());
            } else {
                lines.add("Received:  " + evidence.pointer().get(0));
                lines.add("           " + evidence.pointer().get(1));
            }
            lines.add("Rule:      " + evidence.ruleText() + " (" + evidence.rule() + ")");
            if (!evidence.cause().isEmpty()) {
                lines.add("Likely:    " + evidence.cause());
            }
        }
        Verdict.Output program = verdict.program();
        if (program != null) {
            Integer status = program.exitStatus();
            String state = status == null ? "is still running." : "exited with status " + status + ".";
            String output = program.output().isEmpty() ? " It has printed nothing." : " The end of its own output:";
            lines.add("The program " + state + output);
            program.output().forEach(line -> lines.add("  | " + line));
        }
        if (evidence != null || program != null) {
            lines.add("");
        }
        return lines.stream().map(Text::printable).toList();
    }
}
