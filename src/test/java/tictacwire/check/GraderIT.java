package tictacwire.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tictacwire.support.Instance;
import tictacwire.support.Jar;
import tictacwire.support.Programs;
import tictacwire.support.Wait;

/** The jar as a marker runs it. */
class GraderIT {
    @Test
    void anInterruptEndsTheWholeTreeByForceAndNoSecretReachesIt(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(
                        Jar.command(List.of()).stream(),
                        Stream.of(
                                "check", "line", "--run", "env > env; " + StartedServerTest.SERVER + " stubborn > log"))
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
            Programs.run("env", "AUTOGRADER=" + root, root + "/source/run_autograder");
            return Instance.json(Wait.unchecked(() -> Files.readAllBytes(root.resolve("results/results.json"))));
        };
        Files.writeString(submission.resolve("Server.java"), "class Server {");
        assertThat(mark.get().toString()).contains("\"score\":0,", "reached end of file");
        Files.copy(
                Path.of("examples/Server.java"),
                submission.resolve("Server.java"),
                StandardCopyOption.REPLACE_EXISTING);
        assertThat(mark.get().get("score").asInt()).isEqualTo(100);
    }
}
