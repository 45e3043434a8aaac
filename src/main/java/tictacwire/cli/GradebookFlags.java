package tictacwire.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import picocli.CommandLine.Option;
import tictacwire.check.Score;
import tictacwire.check.Student;
import tictacwire.check.gradebook.Gradebook;
import tictacwire.check.report.Results;
import tictacwire.wire.Text;

/** How {@code check} hands a class's scores back to the teacher's own sheet. */
final class GradebookFlags {
    @Option(
            names = "--gradebook",
            paramLabel = "FILE",
            description = "Your Canvas or Moodle sheet, as CSV. A copy of it gets the scores.")
    Path file;

    @Option(
            names = "--gradebook-output",
            paramLabel = "FILE",
            description = "That copy (default: beside the sheet, with -marked in its name).")
    Path output;

    @Option(
            names = "--grade-column",
            paramLabel = "HEADER",
            description = "The sheet's column for the scores, by header or number.")
    String column;

    @Option(
            names = "--id-column",
            paramLabel = "HEADER",
            description = "The sheet's column of ids, by header or number.")
    String idColumn;

    void validate(boolean many) {
        if (file == null && (output != null || column != null || idColumn != null)) {
            throw new IllegalArgumentException(
                    "--gradebook-output, --grade-column and --id-column need --gradebook FILE.");
        }
        if (file != null && !many) {
            throw new IllegalArgumentException("--gradebook goes with --each or --roster.");
        }
    }

    /** Null without a gradebook. */
    Path copy() {
        if (output != null || file == null) {
            return output;
        }
        return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("(\\.\\w{1,4})?$", "-marked$1"));
    }

    /** Null without a gradebook. */
    Gradebook read(List<Student> students, Path roster, Consumer<String> notes) throws IOException {
        if (file == null) {
            return null;
        }
        byte[] sheet = Main.readSheet(file, "gradebook");
        boolean isRoster = roster != null && Files.isSameFile(roster, file);
        return new Gradebook(sheet, new Gradebook.Columns(column, idColumn), students, isRoster, notes);
    }

    /** @param points what the user has asked for, or null */
    static Double total(Gradebook gradebook, Double points, Consumer<String> notes) {
        Double most = gradebook.total();
        if (points != null && most != null && !points.equals(most)) {
            notes.accept("The gradebook gives a total of " + Score.round(most).toPlainString()
                    + ", but the scores are out of " + Score.round(points).toPlainString() + ", as --points says.");
        }
        return points != null ? points : Objects.requireNonNullElse(most, Score.DEFAULT_POINTS);
    }

    void write(Gradebook gradebook, Results results, Consumer<String> notes) throws IOException {
        Gradebook.Filled filled = gradebook.fill(results.reports(), results.total());
        Files.write(copy(), filled.file());
        notes.accept("Wrote " + copy() + " with " + Text.count(filled.scores(), "score") + ".");
        filled.notes().forEach(notes);
    }
}
