package tictacwire.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import picocli.CommandLine.Option;
import tictacwire.check.Report;
import tictacwire.check.report.GradescopeReport;
import tictacwire.check.report.HtmlReport;
import tictacwire.check.report.JunitReport;
import tictacwire.check.report.Marks;
import tictacwire.check.report.Results;
import tictacwire.check.report.TextReport;
import tictacwire.http.json.Json;

/** How {@code check} gives its results. */
final class ResultFlags {
    enum Format {
        TEXT,
        JSON,
        JUNIT,
        CSV,
        HTML,
        GRADESCOPE
    }

    @Option(
            names = "--format",
            paramLabel = "text|json|junit|csv|html|gradescope",
            description = "How to print the verdicts (default: text).")
    Format format;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description =
                    "Writes the results there; repeatable. A single one is written in --format, and otherwise the file's ending decides. A CSV gets a byte-order mark for Excel.")
    List<Path> outputs = new ArrayList<>();

    @Option(
            names = "--feedback",
            paramLabel = "FOLDER",
            description = "Writes a page for each student of a class there.")
    Path feedback;

    @Option(
            names = "--points",
            paramLabel = "N",
            description =
                    "The total of a score (default: the gradebook's, or 100). A class's table and CSV get a score only with this or --gradebook.")
    Double points;

    /** Refuses before any check has run. */
    void validate(boolean many, Consumer<String> notes) {
        if (many && format == Format.GRADESCOPE) {
            throw new IllegalArgumentException("--format gradescope is for one submission.");
        }
        if (points != null && !(points > 0 && points <= 1_000_000)) {
            throw new IllegalArgumentException("--points must be above 0.");
        }
        if (feedback != null && !many) {
            throw new IllegalArgumentException("--feedback goes with --each or --roster.");
        }
        if (format != null
                && !outputs.isEmpty()
                && format != Format.TEXT
                && outputs.stream().noneMatch(file -> formatOf(file) == format)) {
            notes.accept("--format " + format.name().toLowerCase(Locale.ROOT)
                    + " is not used: with several --output files, the ending of each decides.");
        }
    }

    /** Whether standard output is for a person. */
    boolean printsText() {
        return format == null || format == Format.TEXT || !outputs.isEmpty();
    }

    boolean isColoured() {
        return printsText() && Main.isTerminal() && System.getenv("NO_COLOR") == null;
    }

    void print(Results results, PrintWriter out) throws IOException {
        if (!printsText()) {
            render(format, results, out);
        } else if (results.kind() == Results.Kind.ONE) {
            out.print(TextReport.ending(results.reports().get(0), results.total(), isColoured()));
        } else {
            out.print(Marks.table(results));
        }
        out.flush();
    }

    void write(Results results, Path file) throws IOException {
        try (Writer out = Outputs.open(file)) {
            out.write(formatOf(file) == Format.CSV ? "\ufeff" : "");
            render(formatOf(file), results, out);
        }
    }

    /** Beside other files, --format counts only for one whose ending says nothing against it. */
    private Format formatOf(Path file) {
        if (format != null && outputs.size() == 1) {
            return format;
        }
        return switch (file.toString().toLowerCase(Locale.ROOT).replaceFirst("(?s).*\\.", "")) {
            case "csv" -> Format.CSV;
            case "json" -> format == Format.GRADESCOPE ? format : Format.JSON;
            case "xml" -> Format.JUNIT;
            case "html", "htm" -> Format.HTML;
            case "txt", "log" -> Format.TEXT;
            default -> Objects.requireNonNullElse(format, Format.TEXT);
        };
    }

    private static void render(Format chosen, Results results, Writer out) throws IOException {
        Report first = results.reports().get(0);
        boolean many = results.kind() != Results.Kind.ONE;
        switch (chosen) {
            case TEXT -> out.write(many ? Marks.table(results) : TextReport.of(first, results.total()));
            case JSON -> {
                out.write(many ? "[" : "");
                for (int i = 0; i < results.reports().size(); i++) {
                    out.write((i == 0 ? "" : ",")
                            + json(results.reports().get(i).describe(results.total()))
                                    .strip());
                }
                out.write(many ? "]\n" : "\n");
            }
            case JUNIT -> JunitReport.write(results, out);
            case CSV -> out.write(Marks.csv(results));
            case HTML -> HtmlReport.write(results, out);
            case GRADESCOPE -> out.write(json(GradescopeReport.of(first, results.total())));
        }
    }

    static String json(Object value) {
        return new String(Json.write(value), UTF_8) + "\n";
    }
}
