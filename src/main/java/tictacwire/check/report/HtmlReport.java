package tictacwire.check.report;

import static tictacwire.wire.Text.markup;

import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tictacwire.check.Report;
import tictacwire.check.Verdict;
import tictacwire.wire.Text;

/** A class on one page: students by scenarios, each cell opening its evidence. It is written piece by piece, whatever its size. */
public final class HtmlReport {
    private static final String KEY = """
<p class='key'><b class='pass'>✓</b> pass <b class='warning'>!</b> warning <b class='fail'>✕</b> fail \
<b class='not_reached'>–</b> not reached</p>
""";
    private static final String TABLE = """
<h2>%s</h2><div class='scroll'><table><thead><tr><th scope='col' class='who'>Student</th>\
<th scope='col' class='who'>Score</th>""";
    private static final String SHEET = """
<section class='sheet' id='%s'><a class='veil' href='#none' aria-label='Close'></a><div>\
<a class='close' href='#none'>Close</a><h3>%s %s</h3>%s</div></section>
""";

    private final Results results;
    private final List<Report> reports;
    private final List<String> labels;
    private final Writer out;

    private HtmlReport(Results results, Writer out) {
        this.results = results;
        this.out = out;
        reports = results.reports();
        labels = results.labels();
    }

    public static void write(Results results, Writer out) throws IOException {
        new HtmlReport(results, out).write();
    }

    private void write() throws IOException {
        long passed = reports.stream().filter(Report::passed).count();
        long unchecked = reports.stream().filter(report -> !report.checked()).count();
        out.write(Html.start("results"));
        out.write("<h1>Results</h1><p class='lead'>%s of %s passed%s. Choose a cell for its evidence.</p>\n"
                .formatted(
                        passed,
                        Text.count(reports.size(), "program"),
                        unchecked == 0 ? "" : "; " + unchecked + " not checked"));
        out.write(CommonFaults.html(reports, HtmlReport::sheetId));
        Map<String, List<Integer>> byProtocol = IntStream.range(0, reports.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> reports.get(row).protocol(), LinkedHashMap::new, Collectors.toList()));
        for (Map.Entry<String, List<Integer>> group : byProtocol.entrySet()) {
            table(group.getKey(), group.getValue());
        }
        out.write(KEY);
        for (int row = 0; row < reports.size(); row++) {
            sheets(row);
        }
        out.write(Html.END);
    }

    private void table(String protocol, List<Integer> rows) throws IOException {
        List<String> scenarios = rows.stream()
                .map(reports::get)
                .filter(Report::checked)
                .sorted(Comparator.comparingInt(report -> -report.verdicts().size()))
                .flatMap(report -> report.verdicts().stream().map(Verdict::scenario))
                .distinct()
                .toList();
        out.write(TABLE.formatted(markup(protocol)));
        for (String scenario : scenarios) {
            out.write("<th scope='col'><span>" + markup(scenario) + "</span></th>");
        }
        out.write("</tr></thead><tbody>\n");
        for (int row : rows) {
            Report report = reports.get(row);
            String who = markup(report.name().isEmpty() ? report.address() : labels.get(row));
            String remarks = markup(String.join(" ", report.remarks()));
            out.write("<tr><th scope='row'>" + who + (remarks.isEmpty() ? "" : "<small>" + remarks + "</small>")
                    + "</th>");
            out.write(report.checked() ? cells(row, scenarios) : reason(row, scenarios.size()));
            out.write("</tr>\n");
        }
        out.write("</tbody></table></div>\n");
    }

    private String cells(int row, List<String> scenarios) {
        Report report = reports.get(row);
        StringBuilder html = new StringBuilder("<td class='result %s'>%s%s</td>"
                .formatted(
                        report.passed() ? "pass" : "fail",
                        report.score(results.total()).toPlainString(),
                        report.complete() ? "" : "<small>incomplete</small>"));
        List<String> own = report.verdicts().stream().map(Verdict::scenario).toList();
        for (String scenario : scenarios) {
            int index = own.indexOf(scenario);
            html.append("<td>").append(index < 0 ? "" : link(row, index)).append("</td>");
        }
        return html.toString();
    }

    private String link(int row, int index) {
        Verdict verdict = reports.get(row).verdicts().get(index);
        String title = markup(verdict.status() + ": " + verdict.scenario());
        return "<a href='#%s' class='%s' title='%s'>%s</a>"
                .formatted(sheetId(row, index), Html.statusClass(verdict), title, Html.sign(verdict));
    }

    private String reason(int row, int scenarios) {
        Report report = reports.get(row);
        int first = (int) report.verdicts().stream()
                .takeWhile(verdict -> !verdict.leavesUnproven())
                .count();
        return "<td class='unchecked' colspan='%s'><a href='#%s'>Not checked.</a> %s</td>"
                .formatted(scenarios + 1, sheetId(row, first), markup(Text.clip(report.obstacle(), 140)));
    }

    private void sheets(int row) throws IOException {
        Report report = reports.get(row);
        for (int index = 0; index < report.verdicts().size(); index++) {
            Verdict verdict = report.verdicts().get(index);
            String heading = markup(labels.get(row) + ": " + verdict.scenario());
            out.write(
                    SHEET.formatted(sheetId(row, index), Html.badge(verdict), heading, Html.evidence(report, verdict)));
        }
    }

    private static String sheetId(int row, int verdict) {
        return "e" + row + "-" + verdict;
    }
}
