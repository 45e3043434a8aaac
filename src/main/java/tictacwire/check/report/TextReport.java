package tictacwire.check.report;

import java.util.ArrayList;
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
        Stream<String> lines = details(verdict).stream().map(line -> (INDENT + line).stripTrailing() + "\n");
        return headline(verdict, colour) + "\n" + lines.collect(Collectors.joining());
    }

    public static String of(Report report) {
        Stream<String> verdicts = report.verdicts().stream().map(verdict -> of(verdict, false));
        return verdicts.collect(Collectors.joining()) + "\n" + report.tally() + "\n";
    }

    static List<String> details(Verdict verdict) {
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
