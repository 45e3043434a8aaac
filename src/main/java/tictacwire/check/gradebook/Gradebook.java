package tictacwire.check.gradebook;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tictacwire.check.Report;
import tictacwire.check.Score;
import tictacwire.check.Student;
import tictacwire.check.roster.RosterCheck;
import tictacwire.check.sheet.CellEditor;
import tictacwire.check.sheet.Sheet;
import tictacwire.check.sheet.Sheet.Line;
import tictacwire.wire.Text;

/** The teacher's own sheet from Canvas, Moodle or elsewhere. It is given back with the scores filled in, and nothing else changed. */
public final class Gradebook {
    private final byte[] file;
    private final Table table;
    private final GradeColumn column;
    private final List<Student> students;
    private final Matching matching;

    /** What the user has chosen: each a header, a number from 1, or null. */
    public record Columns(String grade, String id) {}

    /** @param notes what the teacher should know before the upload, as sentences */
    public record Filled(byte[] file, int scores, List<String> notes) {}

    /**
     * @param isRoster whether the students were read from this very file
     * @throws IllegalArgumentException if the sheet cannot take these students' scores
     */
    public Gradebook(byte[] file, Columns chosen, List<Student> students, boolean isRoster, Consumer<String> notes) {
        this.file = file;
        this.students = students;
        table = Table.find(Sheet.parses(file, "gradebook", note -> {}));
        column = GradeColumn.find(table, chosen.grade);
        matching = new Matching(table, students, chosen.id, isRoster);
        long matched = matching.rows.stream().filter(rows -> !rows.isEmpty()).count();
        if (matched == 0) {
            throw new IllegalArgumentException("No student has an id that is in the gradebook. " + advice());
        }
        requireExactEdits();
        notes.accept("Gradebook: %s of %s are matched by %s. The scores go into %s."
                .formatted(
                        matched,
                        students.size(),
                        matching.method,
                        column.isNew() ? "a new column, " + title() : title()));
    }

    private String title() {
        return column.isNew() ? "\"" + GradeColumn.NEW_HEADER + "\"" : table.title(column.index());
    }

    private String advice() {
        if (students.stream().anyMatch(student -> student.keys().containsKey(Student.MOODLE_ID))) {
            return "The ids of a Moodle export are only in the grading worksheet of the same assignment.";
        }
        if (students.stream().anyMatch(student -> student.keys().containsKey(Student.CANVAS_ID))) {
            return "The ids of a Canvas export are in the column ID of the same course's gradebook, unless grading is anonymous.";
        }
        return "Its ids are in "
                + Text.clip(
                        Text.list(table.idColumns().stream().map(table::title).toList(), "and"), 300)
                + ". A plain folder must be named by one of them.";
    }

    /** Tries the edit before any check has run. With odd quotes, a cell's bytes could be taken for another's. */
    private void requireExactEdits() {
        Map<Long, String> values =
                table.rows().stream().collect(Collectors.toMap(Line::number, row -> String.valueOf(row.number())));
        Map<Long, Line> after = Sheet.parses(
                        CellEditor.set(file, table.delimiter(), column.index(), values), "gradebook", note -> {})
                .stream()
                .filter(sheet -> sheet.delimiter() == table.delimiter())
                .flatMap(sheet -> sheet.lines().stream())
                .collect(Collectors.toMap(Line::number, line -> line));
        for (Line row : table.rows()) {
            Line edited = after.get(row.number());
            boolean exact = edited != null
                    && IntStream.rangeClosed(0, Math.max(row.cells().size(), column.index()))
                            .allMatch(i -> edited.cell(i)
                                    .equals(i == column.index() ? values.get(row.number()) : row.cell(i)));
            if (!exact) {
                throw new IllegalArgumentException(
                        "Row " + row.number()
                                + " of the gradebook cannot be changed safely. Download the sheet again, or save it as CSV UTF-8.");
            }
        }
    }

    /** The total that the sheet gives for its column, or null. */
    public Double total() {
        return column.most();
    }

    /** @param reports in the order of the students */
    public Filled fill(List<Report> reports, double total) {
        Map<Long, List<Integer>> claims = new HashMap<>();
        for (int i = 0; i < students.size(); i++) {
            for (Line row : matching.rows.get(i)) {
                claims.computeIfAbsent(row.number(), unused -> new ArrayList<>())
                        .add(i);
            }
        }
        Map<Long, String> values = new HashMap<>();
        Map<Gap, List<String>> gaps = new EnumMap<>(Gap.class);
        BiConsumer<Gap, String> tell = (gap, who) ->
                gaps.computeIfAbsent(gap, unused -> new ArrayList<>()).add(who);
        IntStream.range(0, students.size())
                .filter(i -> matching.rows.get(i).isEmpty())
                .forEach(i -> tell.accept(Gap.NO_ROW, students.get(i).label()));
        Function<Line, String> labels = table.labels();
        for (Line row : table.rows()) {
            List<Report> own = claims.getOrDefault(row.number(), List.of()).stream()
                    .map(reports::get)
                    .toList();
            Gap gap = gap(row, own);
            if (gap == null) {
                values.put(row.number(), column.write(own.get(0).score(total)));
            } else if (!labels.apply(row).isEmpty()) {
                tell.accept(gap, labels.apply(row));
            }
        }
        List<String> notes = new ArrayList<>();
        long replaced = table.rows().stream()
                .filter(row -> values.containsKey(row.number())
                        && !row.cell(column.index()).matches("-?"))
                .count();
        if (replaced > 0) {
            notes.add(Text.count(replaced, "earlier grade") + " in " + title() + (replaced == 1 ? " is" : " are")
                    + " replaced.");
        }
        gaps.forEach((gap, names) -> notes.add(gap.lead + ": " + String.join("; ", names) + "."));
        int scores = values.size();
        if (column.isNew()) {
            addColumn(values, total);
        }
        return new Filled(CellEditor.set(file, table.delimiter(), column.index(), values), scores, notes);
    }

    /** Why somebody gets no score. */
    private enum Gap {
        NO_ROW("Not in the gradebook"),
        NO_SUBMISSION("No submission matches these rows, so they are unchanged"),
        SEVERAL("Several submissions match these rows, so they are unchanged"),
        SAME_ID("These rows have the same id, so they are unchanged"),
        NOT_CHECKED("Not checked, so their rows are unchanged"),
        EXCUSED("Excused, so their rows are unchanged");

        final String lead;

        Gap(String lead) {
            this.lead = lead;
        }
    }

    private Gap gap(Line row, List<Report> own) {
        if (own.size() != 1) {
            return own.isEmpty() ? Gap.NO_SUBMISSION : Gap.SEVERAL;
        }
        if (matching.doubled.contains(row.number())) {
            return Gap.SAME_ID;
        }
        boolean hasNoServer =
                own.get(0).verdicts().stream().anyMatch(verdict -> verdict.id().equals(RosterCheck.USABLE_ROW.id()));
        if (hasNoServer || !own.get(0).checked()) {
            return Gap.NOT_CHECKED;
        }
        return row.cell(column.index()).equalsIgnoreCase("EX") ? Gap.EXCUSED : null;
    }

    /** A platform wants as many cells in each row as in the header. */
    private void addColumn(Map<Long, String> values, double total) {
        values.put(table.header().number(), GradeColumn.NEW_HEADER);
        table.rows().forEach(row -> values.putIfAbsent(row.number(), ""));
        if (table.pointsRow() != null) {
            values.put(table.pointsRow().number(), column.write(Score.round(total)));
        }
    }
}
