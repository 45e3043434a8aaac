package tictacwire.check.gradebook;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tictacwire.check.sheet.Sheet;

/**
 * The column that gets the scores.
 *
 * @param index from 0; past the last column for one that is to be added
 * @param most the total that the sheet gives for it, or null
 */
record GradeColumn(int index, boolean isNew, Double most, boolean decimalComma) {
    static final String NEW_HEADER = "Tictacwire";

    private static final String GRADE =
            "grade|score|marks?|points( awarded)?|bewertung|note|calificacion|cijfer|karakter|betyg|nota|voto|tictacwire";
    private static final String MOST =
            "max(imum)? (grade|score|points)|points available|bestwertung|note maximale|calificacion maxima|maximaal cijfer";
    private static final String SCALE = "scale|skala|bareme|escala|schaal";

    /** Canvas adds an assignment's id to its name, and Moodle's gradebook the way in which it shows the grade. */
    private static final Pattern ASSIGNMENT = Pattern.compile("(?s).+ ?[(\uff08](\\d+|Real)[)\uff09]");

    private static final Pattern NUMBER = Pattern.compile("\\d{1,7}([.,]\\d{1,9})?");
    private static final Pattern A_GRADE =
            Pattern.compile("(?i)|[-+]?\\d*[.,]?\\d+(e[-+]?\\d+| ?%)?|-|EX|N/A|[A-F][+-]?|(in)?complete");

    /** @param chosen a header, or a number from 1; null to find the column */
    static GradeColumn find(Table table, String chosen) {
        List<Integer> fitting = chosen == null ? fitting(table) : List.of(table.chosen("--grade-column", chosen));
        if (fitting.size() > 1) {
            throw new IllegalArgumentException(
                    "The gradebook has several columns for grades. Name one with --grade-column: "
                            + table.listing(fitting) + ".");
        }
        int widest = Stream.concat(Stream.of(table.header()), table.rows().stream())
                .mapToInt(line -> line.cells().size())
                .max()
                .orElseThrow();
        int index = fitting.isEmpty() ? widest : fitting.get(0);
        if (table.idColumns().contains(index)) {
            throw new IllegalArgumentException(
                    "The column " + table.title(index) + " holds ids, so it cannot take the scores.");
        }
        if (table.participantColumn() >= 0 && table.words(index + 1).matches(SCALE)) {
            throw new IllegalArgumentException(
                    "This Moodle assignment is graded on a scale. Set its grade type to points, and download the worksheet again.");
        }
        String most = fitting.isEmpty() ? "" : most(table, index);
        double total = most.isEmpty() ? 0 : Double.parseDouble(most.replace(',', '.'));
        Stream<String> examples = Stream.concat(Stream.of(most), table.filled(index));
        boolean comma = examples.filter(cell -> cell.matches("\\d+[.,]\\d+"))
                .findFirst()
                .map(cell -> cell.contains(","))
                .orElse(false);
        return new GradeColumn(index, fitting.isEmpty(), total > 0 && total <= 1_000_000 ? total : null, comma);
    }

    private static List<Integer> fitting(Table table) {
        // Canvas's row of settings has no id.
        List<Integer> ids = table.idColumns();
        List<Sheet.Line> students = table.rows().stream()
                .filter(row -> ids.stream().anyMatch(id -> !row.cell(id).isEmpty()))
                .toList();
        if (table.participantColumn() >= 0) {
            // In a language that is not listed, the grade stands before the one column with the same number in every
            // row.
            IntPredicate isGrade =
                    table.columns().anyMatch(column -> table.words(column).matches(GRADE))
                            ? column -> table.words(column).matches(GRADE)
                            : column -> holdsGrades(students, column) && isConstantNumber(table, column + 1);
            return table.columns().filter(isGrade).boxed().toList();
        }
        return table.columns()
                .filter(column -> table.words(column).matches(GRADE)
                        || (ASSIGNMENT.matcher(table.header().cell(column)).matches()
                                && !table.words(column).matches(".* total real")))
                .filter(column -> holdsGrades(students, column))
                .boxed()
                .toList();
    }

    /** A Canvas assignment's column can hold anything, such as the students' addresses. */
    private static boolean holdsGrades(List<Sheet.Line> students, int column) {
        return students.stream()
                .allMatch(row -> A_GRADE.matcher(row.cell(column)).matches());
    }

    private static boolean isConstantNumber(Table table, int column) {
        return table.filled(column).distinct().count() == 1
                && table.filled(column).allMatch(NUMBER.asMatchPredicate());
    }

    private static String most(Table table, int index) {
        Stream<String> inRow = Stream.ofNullable(table.pointsRow()).map(row -> row.cell(index));
        boolean worksheet = table.participantColumn() >= 0;
        Stream<String> inColumn = table.columns()
                .filter(column -> table.words(column).matches(MOST)
                        || (worksheet && column == index + 1 && isConstantNumber(table, column)))
                .boxed()
                .flatMap(table::filled);
        return Stream.concat(inRow, inColumn)
                .filter(NUMBER.asMatchPredicate())
                .findFirst()
                .orElse("");
    }

    String write(BigDecimal score) {
        return decimalComma ? score.toPlainString().replace('.', ',') : score.toPlainString();
    }
}
