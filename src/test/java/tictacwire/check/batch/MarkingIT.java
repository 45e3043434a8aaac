package tictacwire.check.batch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tictacwire.check.program.FreePorts;
import tictacwire.support.Archives;
import tictacwire.support.Jar;
import tictacwire.support.LineServer;
import tictacwire.support.Programs;
import tictacwire.support.Wait;

/** A class's run in a process of its own, which signals and locales can reach. */
class MarkingIT {
    @TempDir
    Path folder;

    private Process start(Consumer<Map<String, String>> environment, String... flags) throws IOException {
        // In a session of its own, so that a program's "kill 0" cannot end the tests if it gets through.
        List<String> command = new ArrayList<>(List.of("setsid"));
        command.addAll(Jar.command(List.of("-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")))));
        command.addAll(List.of(
                "check", "line", "--rubric", LineServer.SHORT_RUBRIC, "--points", "100", "--output", "marks.csv"));
        command.addAll(List.of(flags));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        environment.accept(builder.environment());
        return builder.start();
    }

    private String read(String name) {
        return Wait.unchecked(() -> Files.readString(folder.resolve(name)));
    }

    /** Name, result and score. */
    private List<String> marks() throws IOException {
        return CSVFormat.RFC4180.parse(new StringReader(read("marks.csv"))).stream()
                .skip(1)
                .map(row -> row.get(0) + "|" + row.get(3) + "|" + row.get(9))
                .toList();
    }

    @Test
    void aStoppedRunWritesEveryOutputAndIsTakenUpAgain() throws Exception {
        String waits = "[ -e '" + folder + "/go' ] || { echo $$ > '" + folder + "/waiting'; exec sleep 600; }; "
                + LineServer.COMMAND;
        Archives.folder(
                folder,
                "class.zip",
                Archives.zip(
                        "Ann_1_assignsubmission_file/run.sh",
                        "echo >> '" + folder + "/ann'; trap 'kill 0' EXIT",
                        "Bo_2_assignsubmission_file/run.sh",
                        waits,
                        "Cy_3_assignsubmission_file/run.sh",
                        "kill -9 0"),
                "grades.csv",
                "Identifier,Grade\nParticipant 1,\nParticipant 2,\nParticipant 3,\n");
        List<String> flags = List.of(
                "--each",
                "class.zip",
                "--run",
                "sh run.sh",
                "--jobs",
                "1",
                "--start-timeout",
                "100",
                "--gradebook",
                "grades.csv",
                "--output",
                "report.html",
                "--feedback",
                "pages");
        Process first = start(unused -> {}, flags.toArray(String[]::new));
        try {
            Wait.until(() ->
                    Files.exists(folder.resolve("waiting")) && read("waiting").endsWith("\n"));
            Wait.until(() -> read("log").contains("Still running: Bo ("));
        } finally {
            first.destroy();
        }
        assertThat(first.waitFor()).isEqualTo(143);
        assertThat(marks()).containsExactly("Ann|fail|0", "Bo|not checked|", "Cy|not checked|");
        assertThat(read("grades-marked.csv"))
                .isEqualTo("Identifier,Grade\nParticipant 1,0\nParticipant 2,\nParticipant 3,\n");
        assertThat(read("report.html")).contains("2 not checked").endsWith("</html>\n");
        assertThat(read("pages/Bo-2-feedback.html")).contains("The run was stopped");
        assertThat(read("log")).contains("Stopped while checking: Bo", "--resume");
        assertThat(ProcessHandle.of(Long.parseLong(read("waiting").strip()))
                        .flatMap(process -> process.info().command()))
                .isEmpty();
        assertThat(folder.resolve("tmp")).isEmptyDirectory();

        Files.createFile(folder.resolve("go"));
        assertThat(start(
                                unused -> {},
                                Stream.concat(flags.stream(), Stream.of("--resume"))
                                        .toArray(String[]::new))
                        .waitFor())
                .isEqualTo(1);
        assertThat(marks()).containsExactly("Ann|fail|0", "Bo|pass|100", "Cy|fail|0");
        assertThat(read("ann")).isEqualTo("\n");
        assertThat(folder).isDirectoryNotContaining("glob:**.progress");
    }

    @Test
    void neitherANameNorALetterInACommentCostsAMarkWithoutALocale() throws Exception {
        Archives.folder(
                folder,
                "Server.java",
                ("// Søren\n" + Files.readString(Path.of("examples/Server.java"))).getBytes(ISO_8859_1));
        Programs.run(
                "sh",
                "-c",
                "cd \"$1\"; for name in 'S\\303\\270ren' 'J\\370rn'; do d=class/$(printf $name); mkdir -p $d; cp Server.java $d; done",
                "sh",
                folder.toString());
        String quick = " -XX:TieredStopAtLevel=1 -XX:+UseSerialGC ";
        Process check = start(
                environment -> environment.keySet().removeIf(name -> name.matches("LANG.*|LC_.*")),
                "--each",
                "class",
                "--build",
                Jar.tool("javac") + quick.replace(" -", " -J-") + "*.java",
                "--run",
                Jar.tool("java") + quick + "Server {port}",
                "--feedback",
                "pages");
        assertThat(check.waitFor()).as(read("log")).isZero();
        assertThat(marks()).containsExactly("Jørn|pass|100", "Søren|pass|100");
        assertThat(Programs.run("ls", "--literal", folder + "/pages"))
                .isEqualTo("Jørn-feedback.html\nSøren-feedback.html\n");
    }

    @Test
    void theReportOfAHugeClassIsWrittenInASmallHeap() throws IOException {
        String row = ",line,127.0.0.1:" + FreePorts.take() + "\n";
        String rows = IntStream.range(0, 1500).mapToObj(i -> "S" + i + row).collect(Collectors.joining());
        Files.writeString(folder.resolve("class.csv"), "name,protocol,address\n" + rows);
        List<String> command = new ArrayList<>(Jar.command(List.of("-Xmx48m")));
        command.addAll(List.of("check", "--roster", folder + "/class.csv", "--output", folder + "/report.html"));
        assertThat(Programs.outcome(command).err()).doesNotContain("OutOfMemoryError");
        assertThat(read("report.html")).hasSizeGreaterThan(15_000_000).endsWith("</html>\n");
    }
}
