package tictacwire.check.report;

import static tictacwire.wire.Text.markup;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tictacwire.check.Report;
import tictacwire.check.Score;
import tictacwire.check.Verdict;

/** One student's result, to hand back. It leaves out the marker's remarks, which may speak of other students. */
public final class FeedbackPage {
    private FeedbackPage() {}

    public static void write(Report report, double points, Writer out) throws IOException {
        String total = Score.round(points).toPlainString();
        String score = report.checked()
                ? report.score(points).toPlainString() + " <span>of " + total + "</span>"
                : "<span>Not checked</span>";
        out.write(Html.start("feedback for " + report.name()));
        out.write(
                "<div class='feedback'><header><div><h1>%s</h1><p class='lead'>%s</p></div><p class='score'>%s</p></header>\n"
                        .formatted(
                                markup(report.name()),
                                markup(report.protocol() + (report.checked() ? ": " + report.tally() : "")),
                                score));
        List<BigDecimal> shares = Score.shares(report, points);
        List<Verdict> verdicts = report.verdicts();
        List<Integer> troubles = IntStream.range(0, verdicts.size())
                .filter(i -> verdicts.get(i).showsTrouble() && verdicts.get(i).sameAs() == null)
                .boxed()
                .sorted(Comparator.comparing(i -> verdicts.get(i).status()))
                .toList();
        out.write(troubles.isEmpty() ? "" : "<h2>What to fix</h2>\n");
        for (int i : troubles) {
            Verdict verdict = verdicts.get(i);

            out.write(card(
                    verdict,
                    verdict.scenario(),
                    verdict.blames() ? shares.get(i) : BigDecimal.ZERO,
                    Html.evidence(report, verdict)));
        }
        writeUnproven(report, shares, out);
        writeList(
                "The same faults show here too, and cost nothing more",
                verdicts,
                verdict -> verdict.showsTrouble() && verdict.sameAs() != null,
                out);
        writeList("What works", verdicts, verdict -> verdict.status() == Verdict.Status.PASS, out);
        writeList(
                "Not tested, and not counted",
                verdicts,
                verdict -> verdict.status() == Verdict.Status.NOT_REACHED && !verdict.counts(),
                out);
        for (String note : report.notes()) {
            out.write("<small>" + markup(note) + "</small>\n");
        }
        out.write("</div>" + Html.END);
    }

    /** One card for each reason. */
    private static void writeUnproven(Report report, List<BigDecimal> shares, Writer out) throws IOException {
        List<Verdict> verdicts = report.verdicts();
        Map<String, List<Integer>> byReason = IntStream.range(0, verdicts.size())
                .filter(i -> verdicts.get(i).leavesUnproven())
                .boxed()
                .collect(Collectors.groupingBy(i -> verdicts.get(i).reason(), LinkedHashMap::new, Collectors.toList()));
        out.write(byReason.isEmpty() ? "" : "<h2>What could not be tested</h2>\n");
        for (List<Integer> alike : byReason.values()) {
            Verdict first = verdicts.get(alike.get(0));

            BigDecimal cost = alike.stream().map(shares::get).reduce(BigDecimal.ZERO, BigDecimal::add);
            out.write(card(
                    first,
                    first.scenario() + TextReport.andOthers(alike.size()),
                    report.checked() ? cost : BigDecimal.ZERO,
                    Html.evidence(report, first)));
        }
    }

    private static String card(Verdict verdict, String title, BigDecimal cost, String evidence) {
        String lost = cost.signum() > 0 ? "−" + Score.round(cost.doubleValue()).toPlainString() : "";
        return "<section><h3>%s <span>%s</span> <em>%s</em></h3>%s</section>\n"
                .formatted(Html.badge(verdict), markup(title), lost, evidence);
    }

    private static void writeList(String heading, List<Verdict> verdicts, Predicate<Verdict> belongs, Writer out)
            throws IOException {
        String items = verdicts.stream()
                .filter(belongs)
                .map(verdict -> "<li>" + Html.badge(verdict) + " " + markup(verdict.scenario()) + "</li>")
                .collect(Collectors.joining());
        out.write(items.isEmpty() ? "" : "<h2>" + heading + "</h2><ul>" + items + "</ul>\n");
    }
}
