package tictacwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import tictacwire.support.Archives;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;

@Execution(ExecutionMode.CONCURRENT)
class OutputsTest {
    @TempDir
    Path folder;

    /** Each program fails its build, and says whose it is. */
    private InProcess.Outcome checkClass(String... flags) {
        Archives.folder(
                folder.resolve("class"),
                "Ann <b>_1_assignsubmission_file/build.sh",
                "echo first >> ../../built; echo '<i>first'; exit 1",
                "Bo_2_assignsubmission_file/build.sh",
                "echo second >> ../../built; echo second; exit 1",
                "Bo_3_assignsubmission_onlinetext/onlinetext.html",
                "");
        Stream<String> usual =
                Stream.of("check", "line", "--each", path("class"), "--build", "sh build.sh", "--run", "true");
        return InProcess.run(Stream.concat(usual, Stream.of(flags)).toArray(String[]::new));
    }

    private String path(String name) {
        return folder.resolve(name).toString();
    }

    private String read(String name) {
        return Wait.unchecked(() -> Files.readString(folder.resolve(name)));
    }

    @Test
    void oneOutputThatFailsLosesNeitherTheOthersNorTheChecks() {
        InProcess.Outcome outcome =
                checkClass("--output", "/dev/full", "--output", path("marks.csv"), "--points", "10");
        assertThat(outcome.err()).contains("Cannot write /dev/full: No space left on device.", "--resume");
        assertThat(read("marks.csv").lines())
                .containsExactly(
                        "\ufeffname,protocol,address,result,pass,fail,warning,not reached,first problem,score,id,folder",
                        "Ann <b>,line,,fail,0,1,0,0,builds: The build failed.,0,1,Ann <b>_1_assignsubmission_file",
                        "Bo,line,,fail,0,1,0,0,builds: The build failed.,0,2,Bo_2_assignsubmission_file",
                        "Bo,line,,not checked,0,0,0,1,\"can be checked: No file was handed in, only an online text.\",,3,");
        assertThat(checkClass("--output", path("again.csv"), "--points", "10", "--resume")
                        .err())
                .contains("Taken from the earlier run: 2 of 3.");
        assertThat(read("again.csv")).isEqualTo(read("marks.csv"));
        assertThat(read("built").lines()).containsExactlyInAnyOrder("first", "second");
        assertThat(folder).isDirectoryNotContaining("glob:**.progress");
    }

    @Test
    void aChangedSubmissionOrFlagIsCheckedAgain() {
        checkClass("--output", "/dev/full", "--output", path("marks.csv"));
        assertThat(checkClass("--output", path("marks.csv"), "--resume", "--timeout", "2")
                        .err())
                .contains("No run with these flags");
        Archives.folder(folder, "class/Bo_2_assignsubmission_file/new", "");
        assertThat(checkClass("--output", path("marks.csv"), "--resume").err())
                .contains("Taken from the earlier run: 1 of 3.", "] Bo: 0 passed");
    }

    @Test
    void aChangedScriptOfTheTeachersHasEveryoneCheckedAgain() {
        Archives.folder(folder, "class/ann/x", "", "start.sh", "exit 1");
        String[] failsToWrite = {
            "check",
            "line",
            "--each",
            path("class"),
            "--run",
            "sh '" + path("start.sh") + "'",
            "--output",
            "/dev/full",
            "--output",
            path("marks.csv"),
            "--resume"
        };
        InProcess.run(failsToWrite);
        assertThat(InProcess.run(failsToWrite).err()).contains("Taken from the earlier run: 1 of 1.");
        Archives.folder(folder, "start.sh", "exit 2");
        assertThat(InProcess.run(failsToWrite).err()).contains("No run with these flags", "] ann: 0 passed");
    }

    @Test
    void aFeedbackPageShowsItsOwnStudentAsTextAndNoOneElse() {
        checkClass("--feedback", path("class/feedback"), "--output", path("a.json"));
        assertThat(checkClass("--feedback", path("class/feedback"), "--output", path("a.json"))
                        .err())
                .contains("[3/3]");
        assertThat(folder.resolve("class/feedback").toFile().list())
                .containsExactlyInAnyOrder("Ann-b-1-feedback.html", "Bo-2-feedback.html", "Bo-3-feedback.html");
        assertThat(read("class/feedback/Ann-b-1-feedback.html"))
                .contains("<h1>Ann &lt;b&gt;</h1>", "&lt;i&gt;first", "0 <span>of 100")
                .doesNotContain("Bo", "second", "<script");
        assertThat(read("class/feedback/Bo-3-feedback.html"))
                .contains("Not checked", "only an online text")
                .doesNotContain("Ann", "second");
    }

    @Test
    void junitNamesAreTheSameInEveryRunAndDifferForEachStudent() {
        assertThat(InProcess.run("check", "line", "--run", "false", "--format", "junit")
                        .out())
                .contains("<testsuite name=\"line\"", "classname=\"line\" name=\"accepts a connection\"");
        String address = "127.0.0.1:" + Tcp.freePort();
        assertThat(InProcess.run("check", "line", address, "--format", "junit").out())
                .contains("<testsuite name=\"line " + address + "\"");
        checkClass("--output", path("a.xml"));
        assertThat(read("a.xml")).contains("<testsuite name=\"Bo (2) line\"", "<testsuite name=\"Bo (3) line\"");
    }

    @Test
    void theFormatIsUsedBesideSeveralOutputsOrIsSaidNotToBe() {
        InProcess.Outcome used = InProcess.run(
                "check",
                "line",
                "--run",
                "false",
                "--format",
                "gradescope",
                "--output",
                path("results.json"),
                "--output",
                path("a.html"));
        assertThat(used.err()).isEmpty();
        assertThat(read("results.json")).contains("\"max_score\"");
        assertThat(read("a.html")).startsWith("<!doctype html>");
        assertThat(checkClass("--format", "json", "--output", path("b.csv"), "--output", path("b.html"))
                        .err())
                .contains("--format json is not used");
    }

    @Test
    void programsThatDoNotListenShareOneFaultWhateverTheirPorts() {
        Archives.folder(folder, "two/ann/x", "", "two/bo/x", "");
        InProcess.run(
                "check",
                "line",
                "--each",
                path("two"),
                "--run",
                "false",
                "--output",
                path("a.html"),
                "--feedback",
                path("pages"));
        assertThat(read("a.html"))
                .contains(
                        "<b class='fail'>2</b><span>&quot;accepts a connection&quot;: The program ended before it listened.");
        assertThat(read("pages/ann-feedback.html")).contains("more scenarios</span> <em>−100</em>");
    }

    @Test
    void noOutputReplacesAnInput() {
        Archives.folder(folder, "grades.csv", "Identifier,Grade\nParticipant 1,\n");
        assertThat(checkClass("--gradebook", path("grades.csv"), "--gradebook-output", path("grades.csv"))
                        .err())
                .contains("would overwrite the gradebook");
        assertThat(checkClass("--gradebook", path("grades.csv"), "--output", path("grades-marked.csv"))
                        .err())
                .contains("the same file");
        assertThat(folder.resolve("built")).doesNotExist();
    }
}
