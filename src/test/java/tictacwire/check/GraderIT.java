package tictacwire.check;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tictacwire.support.Archives;
import tictacwire.support.Instance;
import tictacwire.support.Jar;
import tictacwire.support.LineServer;
import tictacwire.support.Programs;
import tictacwire.support.Wait;

/** The jar as a marker runs it. */
class GraderIT {
    @Test
    void anInterruptEndsTheWholeTreeByForceAndNoSecretReachesIt(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(
                        Jar.command(List.of()).stream(),
                        Stream.of("check", "line", "--run", "env > env; " + LineServer.COMMAND + " stubborn > log"))
                .toList());
        builder.environment().put("TICTACWIRE_KEY", "chalk");
        Process check = builder.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        Wait.until(() ->
                Files.exists(log) && Wait.unchecked(() -> Files.readString(log)).endsWith("\n"));
        check.destroy();
        assertThat(check.waitFor(20, TimeUnit.SECONDS)).isTrue();
        for (String pid : Files.readString(log).strip().split(" ", -1)) {
            Wait.until(() -> ProcessHandle.of(Long.parseLong(pid))
                    .flatMap(process -> process.info().command())
                    .isEmpty());
        }
        assertThat(Files.readString(folder.resolve("env"))).contains("PORT=").doesNotContain("chalk");
    }

    @Test
    void theExampleAutograderMarksASubmissionAndOneThatDoesNotCompile(@TempDir Path root) throws IOException {
        Programs.run("cp", "-r", "examples/gradescope", root.resolve("source").toString());
        Files.copy(Path.of("target/tictacwire.jar"), root.resolve("source/tictacwire.jar"));
        Path submission = Files.createDirectory(root.resolve("submission"));
        Programs.run("bash", root + "/source/setup.sh");
        Supplier<JsonNode> mark = () -> {
            // This makes Java print on standard output, as its warnings do.
            Programs.run("env", "JDK_JAVA_OPTIONS=-Xlog:gc", "AUTOGRADER=" + root, root + "/source/run_autograder");
            return Instance.json(Wait.unchecked(() -> Files.readAllBytes(root.resolve("results/results.json"))));
        };
        Files.writeString(submission.resolve("Server.java"), "class Server {");
        assertThat(mark.get().toString()).contains("\"score\":0,", "reached end of file");
        Files.delete(submission.resolve("Server.java"));
        byte[] windows = ("// Søren\n" + Files.readString(Path.of("examples/Server.java"))).getBytes(ISO_8859_1);
        Archives.folder(
                submission,
                "lab 1/src/Server.java",
                windows,
                "lab 1/src/Notes.java",
                "\ufeffclass Notes {}",
                "__MACOSX/._lab 1",
                "");
        assertThat(mark.get().get("score").asInt()).isEqualTo(100);
    }
}
