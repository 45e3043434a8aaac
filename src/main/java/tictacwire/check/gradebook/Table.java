package tictacwire.check.gradebook;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tictacwire.check.sheet.Sheet;
import tictacwire.check.sheet.Sheet.Line;
import tictacwire.wire.Text;

/**
 * A gradebook's header, and the rows under it.
 *
 * @param pointsRow Canvas's row of each assignment's total, or null
 */
record Table(char delimiter, Line header, Line pointsRow, List<Line> rows) {
    private static final int TRIED_ROWS = 20;
    private static final int MAX_COLUMNS = 2000;
    private static final Pattern ID = Pattern.compile(
            "(.* )?(s?id|identifi\\w+|login|user ?name|netid|e ?mail|mail|courriel|correo|matri\\w+|studienummer"
                    + "|(student|registration) (number|no|nr)|repository name|folder name)( .*)?");
    private static final Pattern NO_PERSON = Pattern.compile(
            "(.* )?(group|team|response|submission|course|section|assignment|partners?|teacher|tutor|marker|grader|parent)( .*)?");

    /** Moodle's word for "participant" in any language, and a number. */
    private static final Pattern PARTICIPANT =
            Pattern.compile("(?:[A-Za-z]{5}|[^\\p{ASCII}]{2})[\\p{L}\\p{M}/:*() ]{0,30}(\\d{1,18})");

    /** The widest header that has an id in it. */
    static Table find(List<Sheet> parses) {
        Table best = null;
        for (Sheet sheet : parses) {
            List<Line> lines = sheet.lines();
            for (int i = 0; i < Math.min(TRIED_ROWS, lines.size() - 1); i++) {
                Table table = under(sheet, i);
                if (table.isUsable() && (best == null || table.width() > best.width())) {
                    best = table;
                }
            }
        }
        if (best == null) {
            throw new IllegalArgumentException(
                    "The gradebook has no rows under a header with an id or an e-mail address. Give Canvas's gradebook export or Moodle's grading worksheet, as CSV.");
        }
        return best;
    }

    private static Table under(Sheet sheet, int header) {
        Line top = sheet.lines().get(header);
        Map<Boolean, List<Line>> rows = sheet.lines().stream()
                .skip(header + 1L)
                .filter(line -> !line.cells().equals(top.cells()))
                .collect(Collectors.partitioningBy(
                        line -> line.cells().stream().anyMatch("Points Possible"::equalsIgnoreCase)));
        return new Table(
                sheet.delimiter(), top, rows.get(true).stream().findFirst().orElse(null), rows.get(false));
    }

    private boolean isUsable() {
        return !rows.isEmpty()
                && header.cells().size() <= MAX_COLUMNS
                && !idColumns().isEmpty();
    }

    private long width() {
        return header.cells().stream().filter(cell -> !cell.isEmpty()).count();
    }

    IntStream columns() {
        return IntStream.range(0, header.cells().size());
    }

    String words(int column) {
        return Sheet.words(header.cell(column));
    }

    String title(int column) {
        return "\"" + Text.clip(header.cell(column), 80) + "\"";
    }

    Stream<String> filled(int column) {
        return rows.stream().map(row -> row.cell(column)).filter(cell -> !cell.isEmpty());
    }

    /** The columns that a user's words mean: a header, with or without what Canvas adds in brackets, or a number from 1. */
    private List<Integer> named(String wanted) {
        List<Integer> named = columns()
                .filter(column -> header.cell(column).equalsIgnoreCase(wanted.strip())
                        || header.cell(column).replaceFirst(" \\(\\w+\\)$", "").equalsIgnoreCase(wanted.strip()))
                .boxed()
                .toList();
        int number = Text.number(wanted.strip());
        return named.isEmpty() && number >= 1 && number <= header.cells().size() ? List.of(number - 1) : named;
    }

    /** The one column that a flag names. */
    int chosen(String flag, String wanted) {
        List<Integer> named = named(wanted);
        if (named.size() != 1) {
            throw new IllegalArgumentException(flag + " " + wanted + " names "
                    + (named.isEmpty() ? "no column" : "several columns") + ". Give the header or the number of "
                    + listing(named.isEmpty() ? columns().boxed().toList() : named) + ".");
        }
        return named.get(0);
    }

    String listing(List<Integer> some) {
        return Text.clip(
                Text.list(
                        some.stream()
                                .map(column -> (column + 1) + " " + title(column))
                                .toList(),
                        "or"),
                800);
    }

    static boolean namesAnId(String label) {
        String words = Sheet.words(label);
        return !label.matches("(?s).*[@\\d].*")
                && ID.matcher(words).matches()
                && !NO_PERSON.matcher(words).matches();
    }

    List<Integer> idColumns() {
        int participants = participantColumn();
        return columns()
                .filter(column -> column == participants || namesAnId(header.cell(column)))
                .boxed()
                .toList();
    }

    /** The column of a Moodle worksheet that holds "Participant 123", or -1. It is the first, unless it has been moved. */
    int participantColumn() {
        return columns()
                .filter(column -> column == 0
                        ? !header.cell(0).matches("(?s).*\\d.*") && !words(0).matches(".*(student|name).*")
                        : namesAnId(header.cell(column)))
                .filter(column -> words(column).matches("id|identifi\\w+")
                        || (column == 0 && header.cells().size() > 5))
                .filter(column -> 2
                                * filled(column)
                                        .filter(PARTICIPANT.asMatchPredicate())
                                        .count()
                        >= Math.max(1, filled(column).count()))
                .findFirst()
                .orElse(-1);
    }

    /** The number in such a cell; any other cell as it is. */
    static String participant(String cell) {
        Matcher form = PARTICIPANT.matcher(cell);
        return form.matches() ? form.group(1) : cell;
    }

    /** Who a row is for, in a message. */
    Function<Line, String> labels() {
        List<Integer> ids = idColumns();
        List<Integer> names = columns()
                .filter(column -> !ids.contains(column)
                        && words(column).matches("(.* )?(\\w*name|student|nom|nombre|naam|navn)( .*)?")
                        && !NO_PERSON.matcher(words(column)).matches()
                        && !words(column).endsWith("url"))
                .limit(2)
                .boxed()
                .toList();
        return row -> {
            String name = names.stream()
                    .map(row::cell)
                    .collect(Collectors.joining(" "))
                    .strip();
            String id = ids.stream()
                    .map(row::cell)
                    .filter(cell -> !cell.isEmpty())
                    .findFirst()
                    .orElse("");
            return name.isEmpty() || id.isEmpty() ? name + id : name + " (" + id + ")";
        };
    }
}
