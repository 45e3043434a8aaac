package tictacwire.check.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import tictacwire.check.Connection;
import tictacwire.check.Report;
import tictacwire.check.Verdict;
import tictacwire.traffic.export.Diagram;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Text;

/** A class on one page that needs nothing else, not even a script: students by scenarios, each cell opening its evidence. */
public final class HtmlReport {
    private static final int COMMONEST = 6;

    /** A flood is evidence too, but its diagram would be the whole file. */
    private static final int MAX_DIAGRAM_EVENTS = 120;

    private static final Map<Verdict.Status, String> SIGNS = Map.of(
            Verdict.Status.PASS,
            "✓",
            Verdict.Status.FAIL,
            "✕",
            Verdict.Status.WARNING,
            "!",
            Verdict.Status.NOT_REACHED,
            "–");

    private final List<Report> reports;
    private final Double points;
    private final StringBuilder page = new StringBuilder();
    private final StringBuilder sheets = new StringBuilder();

    private HtmlReport(List<Report> reports, Double points) {
        this.reports = reports;
        this.points = points;
    }

    /** @param points the total for a score, or null for none */
    public static String of(List<Report> reports, Double points) {
        return new HtmlReport(reports, points).write();
    }

    private String write() {
        page.append(
                        "<!doctype html>\n<html lang='en'><head><meta charset='utf-8'><meta name='viewport' content='width=device-width, initial-scale=1'>")
                .append(
                        "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; style-src 'unsafe-inline'\">")
                .append("<title>Tictacwire: results</title><style>")
                .append(style())
                .append("</style></head><body><main><h1>Results</h1><p class='lead'>")
                .append(reports.stream().filter(Report::passed).count())
                .append(" of ")
                .append(Text.count(reports.size(), "program"))
                .append(" passed. Choose a cell for its evidence.</p>\n");
        commonest();
        reports.stream()
                .collect(Collectors.groupingBy(Report::protocol, LinkedHashMap::new, Collectors.toList()))
                .forEach(this::table);
        return page.append(
                        "<p class='key'><b class='pass'>✓</b> pass <b class='warning'>!</b> warning <b class='fail'>✕</b> fail <b class='not_reached'>–</b> not reached</p>")
                .append(sheets)
                .append("</main></body></html>\n")
                .toString();
    }

    private void commonest() {
        Map<String, Set<Integer>> students = new LinkedHashMap<>();
        Set<String> fails = new HashSet<>();
        for (int i = 0; i < reports.size(); i++) {
            for (Verdict verdict : reports.get(i).verdicts()) {
                if (verdict.status() == Verdict.Status.FAIL || verdict.status() == Verdict.Status.WARNING) {
                    String fault = verdict.evidence() != null
                            ? verdict.evidence().ruleText()
                            : "The scenario \"" + verdict.scenario() + "\".";
                    students.computeIfAbsent(fault, unused -> new TreeSet<>()).add(i);
                    fails.add(verdict.status() == Verdict.Status.FAIL ? fault : "");
                }
            }
        }
        if (students.isEmpty()) {
            return;
        }
        page.append("<h2>The commonest faults</h2><ol class='faults'>");
        students.entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<String, Set<Integer>> fault) -> !fails.contains(fault.getKey()))
                        .thenComparing(fault -> -fault.getValue().size()))
                .limit(COMMONEST)
                .forEach(fault -> page.append("<li><b class='")
                        .append(fails.contains(fault.getKey()) ? "fail" : "warning")
                        .append("'>")
                        .append(fault.getValue().size())
                        .append("</b><span>")
                        .append(text(fault.getKey()))
                        .append("<small>")
                        .append(text(Text.clip(
                                fault.getValue().stream()
                                        .map(i -> reports.get(i).name())
                                        .collect(Collectors.joining(" · ")),
                                200)))
                        .append("</small></span></li>"));
        page.append("</ol>\n");
    }

    private void table(String protocol, List<Report> group) {
        List<String> scenarios = group.stream()
                .sorted(Comparator.comparingInt(report -> -report.verdicts().size()))
                .flatMap(report -> report.verdicts().stream().map(Verdict::scenario))
                .distinct()
                .toList();
        page.append("<h2>")
                .append(text(protocol))
                .append(
                        "</h2><div class='scroll'><table><thead><tr><th scope='col' class='who'>Student</th><th scope='col' class='who'>")
                .append(points == null ? "Result" : "Score")
                .append("</th>");
        scenarios.forEach(scenario ->
                page.append("<th scope='col'><span>").append(text(scenario)).append("</span></th>"));
        page.append("</tr></thead><tbody>\n");
        for (Report report : group) {
            String result = report.passed() ? "pass" : "fail";
            page.append("<tr><th scope='row'>")
                    .append(text(report.name().isEmpty() ? report.address() : report.name()))
                    .append(
                            report.remarks().isEmpty()
                                    ? ""
                                    : "<small>" + text(String.join(" ", report.remarks())) + "</small>")
                    .append("</th><td class='result ")
                    .append(result)
                    .append("'>")
                    .append(
                            points == null
                                    ? result
                                    : Score.round(Score.of(report, points)).toPlainString())
                    .append("</td>");
            for (String scenario : scenarios) {
                page.append("<td>");
                report.verdicts().stream()
                        .filter(verdict -> verdict.scenario().equals(scenario))
                        .findFirst()
                        .ifPresent(verdict -> cell(report, verdict));
                page.append("</td>");
            }
            page.append("</tr>\n");
        }
        page.append("</tbody></table></div>\n");
    }

    private void cell(Report report, Verdict verdict) {
        String id = "e" + sheets.length();
        String status = verdict.status().name().toLowerCase(Locale.ROOT);
        page.append("<a href='#")
                .append(id)
                .append("' class='")
                .append(status)
                .append("' title='")
                .append(text(verdict.status() + ": " + verdict.scenario()))
                .append("'>")
                .append(SIGNS.get(verdict.status()))
                .append("</a>");
        List<String> details = TextReport.details(verdict);
        sheets.append("<section class='sheet' id='")
                .append(id)
                .append(
                        "'><a class='veil' href='#none' aria-label='Close'></a><div><a class='close' href='#none'>Close</a><h3><b class='")
                .append(status)
                .append("'>")
                .append(SIGNS.get(verdict.status()))
                .append("</b> ")
                .append(text(report.name()))
                .append(": ")
                .append(text(verdict.scenario()))
                .append("</h3><pre>")
                .append(
                        details.isEmpty()
                                ? "This was seen to happen."
                                : Text.xml(String.join("\n", details).strip()))
                .append("</pre>");
        Flow flow = verdict.evidence() == null
                ? null
                : report.flows().get(verdict.evidence().flow());
        if (flow != null
                && flow.events().size() <= MAX_DIAGRAM_EVENTS
                && flow.byteCount() < Connection.MAX_BYTES / 16) {
            sheets.append(new Diagram(flow, null).svg());
        }
        sheets.append("</div></section>\n");
    }

    private static String text(String text) {
        return Text.xml(Text.printable(text));
    }

    private static String style() {
        try (InputStream in = HtmlReport.class.getResourceAsStream("/web/css/report.css")) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
