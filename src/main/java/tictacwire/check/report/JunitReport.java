package tictacwire.check.report;

import static tictacwire.check.Verdict.Status.FAIL;
import static tictacwire.check.Verdict.Status.NOT_REACHED;
import static tictacwire.wire.Text.markup;

import java.util.List;
import tictacwire.check.Report;
import tictacwire.check.Verdict;
import tictacwire.wire.Text;

/** Reports as the JUnit XML that CI systems read. A warning passes, with its text as the test's output. */
public final class JunitReport {
    private static final String SUITE =
            "  <testsuite name=\"%s\" tests=\"%s\" failures=\"%s\" errors=\"0\" skipped=\"%s\">%n";

    private JunitReport() {}

    public static String of(List<Report> reports) {
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n");
        for (Report report : reports) {
            String suite = markup((report.name() + " " + report.protocol() + " " + report.address()).strip());
            xml.append(SUITE.formatted(suite, report.verdicts().size(), report.count(FAIL), report.count(NOT_REACHED)));
            for (Verdict verdict : report.verdicts()) {
                String details = Text.xml(String.join("\n", TextReport.details(verdict)));
                String body = switch (verdict.status()) {
                    case PASS -> "";
                    case FAIL -> "<failure message=\"" + markup(verdict.reason()) + "\">" + details + "</failure>";
                    case WARNING -> "<system-out>Warning: " + details + "</system-out>";
                    case NOT_REACHED -> "<skipped message=\"" + markup(verdict.reason()) + "\"/>";
                };
                xml.append("    <testcase classname=\"" + suite + "\" name=\"" + markup(verdict.scenario()) + "\">"
                        + body + "</testcase>\n");
            }
            xml.append("  </testsuite>\n");
        }
        return xml.append("</testsuites>\n").toString();
    }
}
