package tictacwire.check.report;

import static tictacwire.check.Verdict.Status.FAIL;
import static tictacwire.check.Verdict.Status.NOT_REACHED;
import static tictacwire.wire.Text.markup;

import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import tictacwire.check.Report;
import tictacwire.check.Verdict;
import tictacwire.wire.Text;

/** Reports as the JUnit XML that CI systems read. A warning passes, with its text as the test's output. */
public final class JunitReport {
    private static final String SUITE =
            "  <testsuite name=\"%s\" tests=\"%s\" failures=\"%s\" errors=\"0\" skipped=\"%s\">%n";

    private JunitReport() {}

    public static void write(Results results, Writer xml) throws IOException {
        xml.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n");
        Iterator<String> labels = results.labels().iterator();
        for (Report report : results.reports()) {
            String address = results.addressesRepeat() ? report.address() : "";
            String suite = markup((labels.next() + " " + report.protocol() + " " + address).strip());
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
        xml.write("</testsuites>\n");
    }
}
