package tictacwire.check.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static tictacwire.wire.Text.markup;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import tictacwire.check.Report;
import tictacwire.check.Verdict;
import tictacwire.wire.Text;

/** What the class report and a student's page share. Each is one file that needs nothing else, not even a script. */
final class Html {
    static final String END = "</main></body></html>\n";

    private static final String START = """
<!doctype html>
<html lang='en'><head><meta charset='utf-8'><meta name='viewport' content='width=device-width, initial-scale=1'>\
<meta http-equiv='Content-Security-Policy' content="default-src 'none'; style-src 'unsafe-inline'">\
<title>Tictacwire: %s</title><style>%s</style></head><body><main>""";

    private Html() {}

    static String start(String title) throws IOException {
        try (InputStream style = Html.class.getResourceAsStream("/web/css/report.css")) {
            return START.formatted(markup(title), new String(style.readAllBytes(), UTF_8));
        }
    }

    static String statusClass(Verdict verdict) {
        return verdict.status().name().toLowerCase(Locale.ROOT);
    }

    static String sign(Verdict verdict) {
        return switch (verdict.status()) {
            case PASS -> "✓";
            case FAIL -> "✕";
            case WARNING -> "!";
            case NOT_REACHED -> "–";
        };
    }

    static String badge(Verdict verdict) {
        return "<b class='%s' title='%s'>%s</b>".formatted(statusClass(verdict), verdict.status(), sign(verdict));
    }

    /** The words of a verdict, and its diagram. */
    static String evidence(Report report, Verdict verdict) throws IOException {
        List<String> lines = TextReport.details(verdict);
        String details = lines.isEmpty()
                ? "This was seen to happen."
                : String.join("\n", lines).strip();
        return "<pre>" + Text.xml(details) + "</pre>" + report.diagrams().svg(verdict);
    }
}
