package tictacwire.check.gradebook;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tictacwire.check.Student;
import tictacwire.check.sheet.Sheet.Line;
import tictacwire.wire.Text;

/**
 * Moodle names a group's folder after the group. Its number is the group's, and may well be some student's too. Only
 * letters and digits are compared, since Moodle takes other characters out of a folder's name.
 */
final class MoodleGroups {
    private static final String GROUP = "group|groupe|gruppe|grupo|groep";

    private final int participants;
    private final boolean hasGroupColumn;
    private final Map<String, List<Line>> members = new HashMap<>();

    MoodleGroups(Table table, List<Student> students) {
        participants = table.participantColumn();
        hasGroupColumn = participants >= 0
                && table.columns().anyMatch(column -> table.words(column).matches(GROUP));
        Set<String> names = students.stream()
                .map(student -> lettersAndDigits(student.name()))
                .collect(Collectors.toSet());
        table.columns().filter(column -> participants >= 0).forEach(column -> {
            Map<String, List<Line>> byCell =
                    table.rows().stream().collect(Collectors.groupingBy(row -> lettersAndDigits(row.cell(column))));
            byCell.keySet().removeIf(cell -> cell.isEmpty() || !names.contains(cell));
            // In a language that is not listed, the groups stand somewhere after the names, and one has two members.
            boolean shared = column > 2
                    && byCell.values().stream().anyMatch(rows -> rows.size() > 1)
                    && !table.words(column).matches(".*(name|nom|naam|navn).*");
            if (table.words(column).matches(GROUP) || shared) {
                members.putAll(byCell);
            }
        });
    }

    /** The rows of the group that has this name, or none. */
    List<Line> membersOf(Student student) {
        return student.keys().containsKey(Student.MOODLE_ID)
                ? members.getOrDefault(lettersAndDigits(student.name()), List.of())
                : List.of();
    }

    /** Whether this may be a group that the sheet does not list, so that the row with its number is a stranger's. */
    boolean isStranger(Student student, Line row) {
        if (!hasGroupColumn || !student.keys().containsKey(Student.MOODLE_ID)) {
            return false;
        }
        // With hidden names, a folder has the word for "participant" in the name's place.
        Stream<String> cells = Stream.concat(
                row.cells().stream(), Stream.of(row.cell(participants).replaceFirst("\\d+$", "")));
        String name = lettersAndDigits(student.name());
        return cells.map(MoodleGroups::lettersAndDigits)
                .noneMatch(cell -> cell.matches(".*\\p{L}.*") && name.contains(cell));
    }

    private static String lettersAndDigits(String name) {
        return Text.composed(name).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
