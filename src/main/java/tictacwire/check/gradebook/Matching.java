package tictacwire.check.gradebook;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tictacwire.check.Student;
import tictacwire.check.sheet.Sheet.Line;
import tictacwire.wire.Text;

/** Finds each student's row by an id. A name is never enough, since two students may share one. */
final class Matching {

    /** The rows of each student, in the students' order. A group has several, and a student without a row none. */
    final List<List<Line>> rows = new ArrayList<>();

    /** By what they were matched, as part of a sentence. */
    final String method;

    /** The numbers of the rows that share an id with another, although they are no group. */
    final Set<Long> doubled = new HashSet<>();

    private final Table table;
    private final int participants;
    private final int chosen;
    private final List<Student> students;

    /** A key of the students, and the rows by their values in a column that may hold it. */
    private record Pair(String label, int column, Map<String, List<Line>> byValue) {
        List<Line> rowsOf(Student student) {
            return byValue.getOrDefault(plain(student.keys().getOrDefault(label, "")), List.of());
        }
    }

    /**
     * @param idColumn the one that the user has chosen, or null
     * @param isRoster whether the students were read from this very file
     */
    Matching(Table table, List<Student> students, String idColumn, boolean isRoster) {
        chosen = idColumn == null ? -1 : table.chosen("--id-column", idColumn);
        this.table = table;
        this.students = students;
        participants = table.participantColumn();

        if (isRoster) {
            Pair byRow = new Pair(
                    Student.ROW,
                    -1,
                    table.rows().stream().collect(Collectors.groupingBy(row -> String.valueOf(row.number()))));
            students.forEach(student -> rows.add(byRow.rowsOf(student)));
            method = "their rows";
            return;
        }
        List<Pair> pairs = pairs();
        MoodleGroups groups = new MoodleGroups(table, students);
        for (Student student : students) {
            List<Line> members = groups.membersOf(student);
            rows.add(members.isEmpty() ? byId(student, pairs, groups) : members);
        }
        List<String> titles =
                pairs.stream().map(pair -> table.title(pair.column)).distinct().toList();
        method = titles.isEmpty() ? "their groups" : Text.list(titles, "or");
    }

    private List<Line> byId(Student student, List<Pair> pairs, MoodleGroups groups) {
        for (Pair pair : pairs) {
            List<Line> found = pair.rowsOf(student);
            if (!found.isEmpty() && !groups.isStranger(student, found.get(0))) {
                // In GitHub Classroom, a team's members share a repository.
                if (found.size() > 1 && !table.words(pair.column).contains("repository")) {
                    found.forEach(row -> doubled.add(row.number()));
                }
                return found;
            }
        }
        return List.of();
    }

    /** The pair that finds most students. Any other could fit by chance, unless it holds e-mail addresses. */
    private List<Pair> pairs() {
        List<Pair> all = students.stream()
                .flatMap(student -> student.keys().keySet().stream())
                .distinct()
                .sorted()
                .flatMap(label -> columnsFor(label).map(column -> pair(label, column)))
                .filter(pair -> found(pair) > 0)
                .sorted(Comparator.comparingLong((Pair pair) -> -found(pair)).thenComparing(Matching::holdsMail))
                .toList();
        for (Pair rival : all) {
            if (found(rival) == found(all.get(0)) && disagree(rival, all.get(0))) {
                String both = table.listing(List.of(all.get(0).column, rival.column));
                throw new IllegalArgumentException(
                        "Two columns of the gradebook fit the students' ids equally well, and give other rows. Name one with --id-column: "
                                + both + ".");
            }
        }
        boolean bestHoldsMail = !all.isEmpty() && holdsMail(all.get(0));
        Stream<Pair> second =
                all.stream().filter(pair -> holdsMail(pair) != bestHoldsMail).limit(1);
        return Stream.concat(all.stream().limit(1), second).toList();
    }

    private boolean disagree(Pair one, Pair other) {
        return one.column != other.column
                && students.stream()
                        .anyMatch(student -> !one.rowsOf(student).isEmpty()
                                && !other.rowsOf(student).isEmpty()
                                && Collections.disjoint(one.rowsOf(student), other.rowsOf(student)));
    }

    private static boolean holdsMail(Pair pair) {
        return pair.byValue.keySet().stream().anyMatch(value -> value.contains("@"));
    }

    private long found(Pair pair) {
        return students.stream()
                .filter(student -> !pair.rowsOf(student).isEmpty())
                .count();
    }

    /** A platform's own number means nothing in another column, even where the digits agree. */
    private Stream<Integer> columnsFor(String label) {
        if (chosen >= 0) {
            return label.equals(Student.ROW) ? Stream.empty() : Stream.of(chosen);
        }
        return table.idColumns().stream().filter(column -> switch (label) {
            case Student.MOODLE_ID -> column == participants;
            case Student.CANVAS_ID ->
                column != participants && table.words(column).matches("(canvas )?(user )?id");
            default -> Table.namesAnId(label);
        });
    }

    private Pair pair(String label, int column) {
        boolean byNumber = column == participants && (label.equals(Student.MOODLE_ID) || label.equals(Student.FOLDER));
        Map<String, List<Line>> byValue = new HashMap<>();
        for (Line row : table.rows()) {
            Stream.of(row.cell(column), byNumber ? Table.participant(row.cell(column)) : "")
                    .map(Matching::plain)
                    .filter(value -> !value.isEmpty())
                    .distinct()
                    .forEach(value -> byValue.computeIfAbsent(value, unused -> new ArrayList<>())
                            .add(row));
        }
        return new Pair(label, column, byValue);
    }

    /** A spreadsheet drops the zeros before a number, and may add decimals or an apostrophe. */
    private static String plain(String id) {
        String text = id.strip().toLowerCase(Locale.ROOT).replaceFirst("^'|^=\"(.*)\"$", "$1");
        return Text.composed(text).replaceFirst("^0*(\\d+)([.,]0{1,2})?$", "$1");
    }
}
