package tictacwire.check.submissions;

import static org.assertj.core.api.Assertions.assertThat;
import static tictacwire.support.Archives.zip;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.cli.InProcess;
import tictacwire.support.Archives;
import tictacwire.support.Instance;
import tictacwire.support.Wait;

/** Each program here only prints a word and ends, which shows in whose row and from which folder it was run. */
@Execution(ExecutionMode.CONCURRENT)
class ExportTest {
    private static final String RUN = "sh server.sh";

    @TempDir
    Path folder;

    private static String says(String word) {
        return "echo said " + word + "; exit 1";
    }

    private InProcess.Outcome check(Path export, String run) {
        return InProcess.run(
                "check",
                "line",
                "--each",
                export.toString(),
                "--run",
                run,
                "--output",
                folder.resolve("out.json").toString());
    }

    private List<JsonNode> reports() {
        return Instance.list(Instance.json(Wait.unchecked(() -> Files.readAllBytes(folder.resolve("out.json")))));
    }

    /** Name, id, and what the program said or why it was not checked. */
    private List<String> rows(Path export, String run) {
        InProcess.Outcome outcome = check(export, run);
        assertThat(outcome.status()).as(outcome.err()).isEqualTo(1);
        return reports().stream()
                .map(report -> report.get("name").asText() + "|"
                        + report.at("/identity/id").asText() + "|"
                        + (report.get("checked").asBoolean()
                                        ? report.at("/verdicts/0/program/output/0")
                                        : report.at("/verdicts/0/reason"))
                                .asText())
                .toList();
    }

    private Path packed(Object... pairs) {
        return Archives.folder(folder, "export.zip", zip(pairs)).resolve("export.zip");
    }

    private Path unpacked(Object... pairs) {
        return Archives.folder(folder.resolve("class"), pairs);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void moodleGivesOneRowForEachStudent(boolean zipped) {
        Object[] files = {
            "Ann Lee_11_assignsubmission_file/server.sh", says("ann"),
            "Ann Lee_11_assignsubmission_onlinetext/onlinetext.html", "<p>hi</p>",
            "Ann Lee_12_assignsubmission_file_/lab.zip",
                    zip("lab 1/src/server.sh", says("other"), "__MACOSX/server.sh", says("junk")),
            "Bo 2_13_assignsubmission_file_server.sh", says("flat"),
            "Cy_14_assignsubmission_onlinetext_/onlinetext.html", "<p>sorry</p>",
            "Default group_assignsubmission_file/server.sh", says("group")
        };
        assertThat(rows(zipped ? packed(files) : unpacked(files), RUN))
                .containsExactly(
                        "Ann Lee|11|said ann",
                        "Ann Lee|12|said other",
                        "Bo 2|13|said flat",
                        "Cy|14|No file was handed in, only an online text.",
                        "Default group||said group");
        assertThat(reports().get(0).get("remarks").toString()).contains("also an online text");
        assertThat(reports().get(3).get("score").isNull()).isTrue();
    }

    @Test
    void canvasFilesGetTheirNamesBack() {
        Path export = packed(
                "leeann_LATE_50101_9000001_server-1.sh", ". ./part-2.sh",
                "leeann_LATE_50101_9000002_part-2.sh", says("ann"),
                "li_2_50102_9000003_server (1)-3.sh", says("li"),
                "moe_50103_9000004_2026_lab-1.zip", zip("server.sh", says("moe")),
                "ng_50104_9000005_server.sh", says("old"),
                "ng_50104_9000006_server-0f8fad5b-d9cb-469f-a165-70867728950e.sh", says("new"),
                "ode_50105_link.html", "<html>",
                "pa--li-late_50106_9000007_server.sh", says("pa"));
        assertThat(rows(export, RUN))
                .containsExactly(
                        "leeann|50101|said ann",
                        "li_2|50102|said li",
                        "moe|50103|said moe",
                        "ng|50104|said new",
                        "ode|50105|No file was handed in, only a text or a link.",
                        "pa--li|50106|said pa");
        assertThat(reports().stream().map(report -> report.at("/remarks/0").asText()))
                .containsExactly(
                        "Handed in late.",
                        "",
                        "",
                        "Left out: server.sh, an earlier upload of server.sh.",
                        "",
                        "Handed in late.");
    }

    @Test
    void aNameThatTheCommandUsesKeepsItsNumber() {
        assertThat(rows(packed("anon_x7Qa2_901_lab-2-1.sh", says("a")), "sh lab-2.sh"))
                .containsExactly("anon_x7Qa2|x7Qa2|said a");
    }

    @Test
    void gradescopeNamesEachMemberOfAGroup() {
        String metadata = """
                ---
                submission_1:
                  :submitters:
                  - :name: !binary |-
                      U8O4cmVu
                    :sid: '007'
                    :email: s@example.org
                  - :name: "Ann \\U0001F600"
                    :sid:
                    :email: a@example.org
                  :results:
                    output: |
                      submission_9:
                  :history:
                  - :submitters:
                    - :name: Nobody
                ...
                submission_2:
                  :submitters:
                  - :name: Tom
                    :sid: 8
                """;
        Path export = packed(
                "assignment_5_export/submission_metadata.yml", metadata,
                "assignment_5_export/submission_1/server.sh", says("pair"),
                "assignment_5_export/submission_3/server.sh", says("unlisted"));
        assertThat(rows(export, RUN))
                .containsExactly(
                        "Søren|007|said pair",
                        "Ann 😀||said pair",
                        "Tom|8|The submission holds no files.",
                        "submission_3||said unlisted");
    }

    @Test
    void githubClassroomGivesTheUserAsTheId() {
        assertThat(rows(
                        unpacked(
                                "lab-1-submissions/lab-1-ann/server.sh",
                                says("a"),
                                "lab-1-submissions/lab-1-ann/.git/HEAD",
                                ""),
                        RUN))
                .containsExactly("lab-1-ann|ann|said a");
    }

    @Test
    void nothingIsSkippedInSilence() {
        Path export = unpacked(
                ".NET Crew/server.sh", says("crew"),
                ".git/HEAD", "",
                "ann.zip", zip("ann/server.sh", says("ann")),
                "bo.rar", "Rar!\u001a\u0007",
                "cy.zip", Arrays.copyOf(zip("server.sh", says("cy")), 40),
                "di/server.sh", says("di"),
                "di.zip", zip(),
                "notes_2026_12_old.txt", "");
        assertThat(rows(export, RUN))
                .containsExactly(
                        ".NET Crew||said crew",
                        "ann||said ann",
                        "bo||bo.rar cannot be unpacked. It is a RAR archive, which Tictacwire cannot open.",
                        "cy||cy.zip cannot be unpacked. It is damaged or cut short.",
                        "di||said di");
        assertThat(check(export, RUN).err())
                .contains("Not checked: .git,", "Not checked: di.zip,", "notes_2026_12_old.txt is a loose file");
    }

    @Test
    void aCommandThatFitsAFolderRunsThereAndNowhereElse() {
        Path export = unpacked("ann/src/server.sh", says("$PWD"), "ann/old.zip", zip("src/server.sh", says("old")));
        Archives.folder(folder, "start.sh", "sh src/server.sh");
        assertThat(rows(export, "sh src/server.sh").get(0)).isEqualTo("ann||said " + export.resolve("ann"));
        assertThat(rows(export, "sh ../../start.sh").get(0)).isEqualTo("ann||said " + export.resolve("ann"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cd src && sh server.sh   | a/b/src/server.sh      | a/b
            sh src/server.sh         | a/src/server.sh        | a
            sh *.sh                  | a/x.sh                 | a
            ./server.sh              | a/server.sh            | a
            sh Server.java           | src/main/java/Server.java | src/main/java
            sh r$(echo u)n           | a/b/run                | a/b
            """)
    void theCommandsShowWhereTheCodeIs(String run, String file, String place) {
        assertThat(rows(
                        packed(
                                "ann/" + file,
                                says("it"),
                                "ann/README.md",
                                "",
                                "ann/docs/notes.txt",
                                "",
                                "ann/report.pdf",
                                "",
                                "bo/x",
                                ""),
                        run))
                .contains("ann||said it");
        assertThat(reports().get(0).at("/notes/0").asText()).isEqualTo("The commands ran in the folder " + place + ".");
    }

    @Test
    void aProgramThatFailsIsNotReplacedByAnOlderCopyAndARivalIsNamed() {
        Path export = packed(
                "ann/server.sh",
                says("top"),
                "ann/old/server.sh",
                says("old"),
                "bo/v1/server.sh",
                says("one"),
                "bo/v2/server.sh",
                says("two"));
        assertThat(rows(export, RUN)).containsExactly("ann||said top", "bo||said one");
        assertThat(reports().stream().map(report -> report.at("/remarks/0").asText()))
                .containsExactly("The top folder was checked, and not old.", "v1 was checked, and not v2.");
    }

    @Test
    void theMarkerIsToldOfAFileWithAnotherNameAndOfAnArchiveThatWasNotOpened() {
        rows(unpacked("ann/Server.SH", "", "bo/server.sh", says("it"), "bo/new.zip", zip("x", "")), RUN);
        assertThat(reports().stream().map(report -> report.at("/remarks/0").asText()))
                .containsExactly(
                        "No file that the commands name is in the submission. It has: Server.SH.",
                        "The top folder was checked, and not new.zip.");
    }

    @Test
    void whatWasHandedInCompiledIsOlderThanItsSource() {
        byte[] forMac = HexFormat.of().parseHex("cffaedfe");
        Path export = unpacked("ann.zip", zip("a.c", "", "server", "\u007fELF"), "bo/a.c", "", "bo/server", forMac);
        assertThat(rows(export, "[ a.c -nt server ] && echo said stale; exit 1"))
                .containsExactly("ann||said stale", "bo||said stale");
    }

    @Test
    void aScriptThatHasLostItsRightToRunGetsItBackInACopy() {
        Path export = unpacked("ann/server.sh", says("it"));
        assertThat(rows(export, "./server.sh")).containsExactly("ann||said it");
        assertThat(Files.isExecutable(export.resolve("ann/server.sh"))).isFalse();
    }

    @Test
    void aCopyHasAPlainPathAndIsRemoved() {
        String ran = rows(packed("Søren Ærø.zip", zip("Søren's lab/server.sh", says("$PWD"))), RUN)
                .get(0);
        assertThat(ran).matches("Søren Ærø\\|\\|said /[\\w/.-]+");
        assertThat(Path.of(ran.replaceFirst(".*said (.*/tictacwire\\d+)/.*", "$1")))
                .isAbsolute()
                .doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"IBM850", "windows-1252"})
    void aNameInAnOldCodePageIsRead(String charset) {
        byte[] export = Archives.zipWithNamesIn(
                Charset.forName(charset), "Søren\\server.sh", says("s"), "José Müller\\server.sh", says("j"));
        assertThat(rows(Archives.folder(folder, "a.zip", export).resolve("a.zip"), RUN))
                .containsExactly("José Müller||said j", "Søren||said s");
    }

    @Test
    void archivesInsideEachOtherAreOpenedUpToTheLimit() {
        byte[] four = zip("c.zip", zip("b.zip", zip("a.zip", zip("server.sh", says("deep")))));
        assertThat(rows(unpacked("ann.zip", four, "bo.zip", zip("d.zip", four)), RUN))
                .containsExactly(
                        "ann||said deep", "bo||bo/d/c/b/a.zip lies inside 4 other archives, and was not unpacked.");
    }

    @Test
    void aFileThatIsNoExportIsRefusedWithItsCause() {
        Path text = Archives.folder(folder, "marks.csv", "a,b").resolve("marks.csv");
        assertThat(check(text, RUN))
                .extracting(InProcess.Outcome::status, outcome -> outcome.err().strip())
                .containsExactly(
                        2,
                        "tictacwire: " + text
                                + " is not a folder, and cannot be unpacked. It is no zip, tar or 7z archive.");
        assertThat(check(unpacked("server.sh", ""), RUN).err()).contains("has no sub-folder or archive");
    }
}
