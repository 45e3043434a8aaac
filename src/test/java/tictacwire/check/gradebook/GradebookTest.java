package tictacwire.check.gradebook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.check.Diagrams;
import tictacwire.check.Report;
import tictacwire.check.ScenarioSpec;
import tictacwire.check.Student;
import tictacwire.check.Verdict;
import tictacwire.cli.InProcess;
import tictacwire.support.Tcp;

class GradebookTest {
    private static final String CANVAS = """
            Student,ID,SIS User ID,Section,Quiz (11),Lab 3 (12),Final Score
            ,,,,,Manual Posting,
                Points Possible,,,,5.00,20.00,(read only)
            "Lee, Ann",101,0102,A,4.00,%s,80
            "Lee, Ann",102,0101,A,,%s,0
            "Moe, Bo",103,0103,A,,7.50,0
            """;
    private static final String MOODLE = """
            Identifier,"Full name",Status,Group,Grade,"Maximum Grade","Feedback comments"
            "Participant 1","Søren ""S"" Ærø", Submitted ,"Team_A & Co",%s,20.00,"Two,
            lines"
            "Participant 2",Bo,Submitted,"Team_A & Co",%s,20.00,
            "Participant 3",Cy,Submitted,B,%s,20.00,
            """;

    private final List<String> notes = new ArrayList<>();
    private String idColumn;

    private static Student student(String name, String label, String id) {
        return new Student(name, Map.of("id", id), List.of(), Map.of(label, id));
    }

    /** Three of eight points. */
    private static Report partly() {
        List<Verdict> verdicts = List.of(
                Verdict.pass("").about(new ScenarioSpec("a", "a", 3)),
                Verdict.fail("No.").about(new ScenarioSpec("b", "b", 5)));
        return new Report("", "line", "", verdicts, List.of(), List.of(), Map.of(), Diagrams.NONE);
    }

    private byte[] fill(byte[] sheet, String column, List<Report> reports, Student... students) {
        Gradebook gradebook =
                new Gradebook(sheet, new Gradebook.Columns(column, idColumn), List.of(students), false, notes::add);
        Gradebook.Filled filled = gradebook.fill(reports, Objects.requireNonNullElse(gradebook.total(), 100.0));
        notes.addAll(filled.notes());
        return filled.file();
    }

    private String fill(String sheet, String column, Student... students) {
        return new String(
                fill(sheet.getBytes(UTF_8), column, Collections.nCopies(students.length, partly()), students), UTF_8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lab 3", "Lab 3 (12)", "6"})
    void canvasIsMatchedByItsOwnIdAndWhoeverIsLeftIsNamed(String column) {
        assertThat(fill(
                        CANVAS.formatted("", ""),
                        column,
                        student("leeann", Student.CANVAS_ID, "102"),
                        student("gone", Student.CANVAS_ID, "104")))
                .isEqualTo(CANVAS.formatted("", "7.5"));
        assertThat(notes)
                .containsExactly(
                        "Gradebook: 1 of 2 are matched by \"ID\". The scores go into \"Lab 3 (12)\".",
                        "Not in the gradebook: gone (104).",
                        "No submission matches these rows, so they are unchanged: Lee, Ann (101); Moe, Bo (103).");
    }

    @Test
    void aRowThatIsNotCheckedOrIsExcusedOrIsClaimedTwiceStays() {
        byte[] sheet = CANVAS.formatted("3.00", "EX").getBytes(UTF_8);
        Student[] students = Stream.of("101", "102", "103", "103")
                .map(id -> student("a", Student.CANVAS_ID, id))
                .toArray(Student[]::new);
        assertThat(fill(
                        sheet,
                        "Lab 3",
                        List.of(Report.notChecked("line", "Stopped."), partly(), partly(), partly()),
                        students))
                .isEqualTo(sheet);
        assertThat(notes)
                .endsWith(
                        "Several submissions match these rows, so they are unchanged: Moe, Bo (103).",
                        "Not checked, so their rows are unchanged: Lee, Ann (101).",
                        "Excused, so their rows are unchanged: Lee, Ann (102).");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, '', LF",
        "UTF-8, \ufeff, CRLF",
        "UTF-16LE, \ufeff, CRLF",
        "UTF-16BE, \ufeff, LF",
        "windows-1252, '', CR"
    })
    void noOtherByteChanges(String encoding, String start, String ending) {
        Function<String, byte[]> saved = text -> (Objects.requireNonNullElse(start, "")
                        + text.replace("\n", ending.replace("CR", "\r").replace("LF", "\n")))
                .getBytes(Charset.forName(encoding));
        assertThat(fill(
                        saved.apply(MOODLE.formatted("\"1.00\"", "", "")),
                        null,
                        List.of(partly()),
                        student("Søren S Ærø", Student.MOODLE_ID, "1")))
                .isEqualTo(saved.apply(MOODLE.formatted("\"7.5\"", "", "")));
        assertThat(notes).contains("1 earlier grade in \"Grade\" is replaced.");
    }

    @Test
    void aMoodleGroupFillsItsMembersAndNeverTheStudentWithItsNumber() {
        assertThat(fill(
                        MOODLE.formatted("", "", ""),
                        null,
                        student("Team A  Co", Student.MOODLE_ID, "3"),
                        student("Renamed", Student.MOODLE_ID, "3")))
                .isEqualTo(MOODLE.formatted("7.5", "7.5", ""));
        assertThat(notes).contains("Not in the gradebook: Renamed (3).");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ID,Name,Bewertung,Bestwertung~Teilnehmer/in7,Ann,%s,"20,00"            | '"7,5"'
            ID;Name;Bewertung;Bestwertung~Teilnehmer/in7;Ann;%s;20,00              | 7,5
            Tunniste,Nimi,Posti,Tila,Arvosana,Enintään~Osallistuja7,Ann,a,b,%s,8.00 | 3
            sep=;~Lab 3;;~~Identifier;Grade;Maximum grade~Participant 7;%s;10~;;   | 3.75
            """)
    void aWorksheetIsReadInAnyLanguageAndKeepsItsDecimalMark(String sheet, String score) {
        String lines = sheet.replace('~', '\n');
        assertThat(fill(lines.formatted(""), null, student("Ann", Student.MOODLE_ID, "7")))
                .isEqualTo(lines.formatted(score));
    }

    @Test
    void theOnlyAssignmentIsFoundUnderItsRowOfSettings() {
        String sheet = "Student,ID,Lab (12)\n,,Manual Posting\nPoints Possible,,8\nAnn,1,%s\nBo,2,B+\n";
        assertThat(fill(sheet.formatted(""), null, student("ann", Student.CANVAS_ID, "1")))
                .isEqualTo(sheet.formatted("3"));
    }

    @Test
    void twoColumnsThatGiveOtherRowsMustBeChosenBetween() {
        String sheet = "Name,Peer ID,Student ID,Partner ID,Grade\nAnn,2,1,2,%s\nBo,1,2,1,\n";
        Student ann = student("1", Student.FOLDER, "1");
        assertThatThrownBy(() -> fill(sheet.formatted(""), null, ann))
                .hasMessageEndingWith("--id-column: 2 \"Peer ID\" or 3 \"Student ID\".");
        idColumn = "student id";
        assertThat(fill(sheet.formatted(""), null, ann)).isEqualTo(sheet.formatted("37.5"));
    }

    @Test
    void twoRowsWithOneIdStay() {
        String sheet = "Name,ID,Grade\nAnn,1,\nBo,1,\n";
        assertThat(fill(sheet, null, student("1", Student.FOLDER, "1"))).isEqualTo(sheet);
        assertThat(notes).contains("These rows have the same id, so they are unchanged: Ann (1); Bo (1).");
    }

    @Test
    void aSchoolsIdFindsItsColumnAndAnAddressStandsInForAMissingOne() {
        String sheet =
                "Name,ID,SIS User ID,Email,Score\nA,2,1,a@example.org,%s\nB,9,2,b@example.org,%s\nC,8,,C@example.org,%s\nD,7,4,d@example.org,";
        assertThat(fill(
                        sheet.formatted("", "", ""),
                        null,
                        student("A", "id", "001"),
                        student("B", "id", "002"),
                        student("C", "email", "c@example.org")))
                .isEqualTo(sheet.formatted("37.5", "37.5", "37.5"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Student,ID,A (1),B (2)~Ann,7,,            |       | Canvas id          | Name one with --grade-column: 3 "A (1)" or 4 "B (2)".
            Student,ID,A (1)~Ann,7,                   | C     | Canvas id          | --grade-column C names no column.
            Student,ID,A (1)~Ann,7,                   | ID    | Canvas id          | holds ids
            Student,ID,SIS User ID,A (1)~Ann,8,7,     |       | Canvas id          | No student has an id that is in the gradebook.
            Name,ID number,Lab (Real)~Ann,7,-         |       | Moodle participant | only in the grading worksheet
            Identifier,Grade,Scale~Participant 7,,Good |      | Moodle participant | graded on a scale
            Name,Grade~Ann,                           |       | folder name        | no rows under a header with an id
            """)
    void aSheetThatCouldGiveWrongGradesIsRefused(String sheet, String column, String label, String cause) {
        assertThatThrownBy(() -> fill(sheet.replace('~', '\n'), column, student("Ann", label, "7")))
                .isExactlyInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(cause);
    }

    /** Nothing listens on the addresses, so each score is 0. A column of addresses is never taken for one of grades. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Student,ID,Section,Server address (47)%s~    Points Possible,,,0%s~"One, A",101,N,$1%s                | ',Tictacwire~,100~,0'
            First Name,Last Name,SID,Server%s~A,One,3031,$1%s                                                     | ',Tictacwire~,0'
            "REGISTRATION_NUMBER";"FAMILY_NAME";"FIRST_NAME";"GRADE";"SERVER"~"037";"One";"A";"%s";"$1"           | 0
            Identifier,"Full name",Grade,"Maximum Grade","Online text"~"Participant 1",A,%s,20.00,"<p>$1<br></p>"~"Participant 2",B,,20.00, | 0
            """)
    void aRosterCanBeItsOwnGradebook(String sheet, String added, @TempDir Path folder) throws IOException {
        String address = "127.0.0.1:" + Tcp.freePort();
        String lines = sheet.replace('~', '\n').replace("$1", address);
        String roster = Files.writeString(folder.resolve("class.csv"), lines.replace("%s", ""))
                .toString();
        InProcess.Outcome outcome =
                InProcess.run("check", "--roster", roster, "--protocol", "line", "--gradebook", roster);
        assertThat(outcome.out()).as(outcome.err()).contains(address + " refused the connection");
        assertThat(folder.resolve("class-marked.csv")).hasContent(lines.formatted((Object[]) added.split("~", -1)));
        assertThat(folder.resolve("class.csv")).hasContent(lines.replace("%s", ""));
    }
}
