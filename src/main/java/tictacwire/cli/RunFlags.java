package tictacwire.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import tictacwire.check.CheckOptions;
import tictacwire.check.ScenarioSpec;
import tictacwire.check.Timeouts;
import tictacwire.check.Verdict;
import tictacwire.check.client.Typing;
import tictacwire.check.program.Command;
import tictacwire.check.program.Program;

/** How {@code check} starts a program. A command comes from here and nowhere else. */
final class RunFlags {
    static final ScenarioSpec BUILDS = new ScenarioSpec("builds", "builds", 1);

    @Option(
            names = "--run",
            paramLabel = "COMMAND",
            description = "Starts the program, with {host} and {port} filled in. It runs with your rights.")
    String run;

    @Option(names = "--client", description = "Checks a client. Without --run, it waits for you to start it.")
    boolean client;

    @Option(
            names = "--type",
            paramLabel = "FORM",
            description =
                    "How a client's moves are typed: {cell}, {row}, {col}; {cell0} and so on from 0; a description's {cell-name} and so on; {mark} (default: {cell}).")
    String type;

    @Option(
            names = "--answer",
            paramLabel = "TEXT",
            description = "A line to type before a client's first move, with {host} and {port} filled in; repeatable.")
    List<String> answers = new ArrayList<>();

    @Option(names = "--type-early", description = "Types the first move before the client has connected.")
    boolean typeEarly;

    @Option(names = "--each", paramLabel = "FOLDER", description = "Runs the command in every sub-folder.")
    Path each;

    @Option(names = "--build", paramLabel = "COMMAND", description = "Runs before --run, in the same folder.")
    String build;

    @Option(
            names = "--build-timeout",
            paramLabel = "SECONDS",
            description = "The longest that a build may take (default: 120).")
    String buildTimeout = "120";

    @Option(
            names = "--start-timeout",
            paramLabel = "SECONDS",
            description = "The longest wait for a program to listen or connect (default: 20).")
    String startTimeout;

    @Option(
            names = "--jobs",
            paramLabel = "N",
            description = "Submissions or roster rows at once (default: three for each core; 16 rows).")
    Integer jobs;

    @Option(
            names = "--copies",
            paramLabel = "N",
            description = "The most copies of one server that --run starts at once (default: 24; with --each, 8).")
    Integer copies;

    /** A class's programs share the machine's memory. */
    int copies() {
        return Objects.requireNonNullElse(copies, each == null ? CheckOptions.COPIES : CheckOptions.COPIES / 3);
    }

    void validate() {
        if (copies != null && (copies < 1 || copies > 100)) {
            throw new IllegalArgumentException("--copies takes a number from 1 to 100.");
        }
        if (run == null && (each != null || build != null || type != null)) {
            throw new IllegalArgumentException("--each, --build and --type need --run COMMAND.");
        }
        if ((run != null && run.isBlank()) || (type != null && !client) || (jobs != null && jobs < 1)) {
            throw new IllegalArgumentException("--run needs a command, --type needs --client, and --jobs at least 1.");
        }
        if ((!answers.isEmpty() || typeEarly) && (run == null || !client)) {
            throw new IllegalArgumentException("--answer and --type-early need --client and --run COMMAND.");
        }
        typing();
    }

    Typing typing() {
        return new Typing(Objects.requireNonNullElse(type, Typing.DEFAULT.form()), answers, typeEarly);
    }

    /** The submissions, by name. */
    List<Path> folders() throws IOException {
        if (!Files.isDirectory(each)) {
            throw new IllegalArgumentException(each + " is not a folder.");
        }
        try (Stream<Path> entries = Files.list(each)) {
            List<Path> folders = entries.filter(entry -> Files.isDirectory(entry)
                            && !entry.getFileName().toString().matches("(?s)\\..*|__MACOSX"))
                    .sorted()
                    .toList();
            if (folders.isEmpty()) {
                throw new IllegalArgumentException(
                        each + " has no sub-folder. Unpack each submission into one of its own.");
            }
            return folders;
        }
    }

    /** Builds in a folder, and returns the verdict if that fails. */
    Optional<Verdict> build(Path folder, long limitMillis) {
        if (build == null) {
            return Optional.empty();
        }
        long millis = Math.min(limitMillis, CheckCommand.millis("--build-timeout", buildTimeout));
        try (Program program = Program.start(new Command(build, folder, Command.Role.BUILD), 0)) {
            program.endInput();
            Integer status = program.awaitCommand(millis);
            boolean ended = status != null;
            Verdict.Output output = program.output();
            String reason = ended ? "The build failed." : "The build did not end within " + Timeouts.text(millis) + ".";
            return ended && status == 0
                    ? Optional.empty()
                    : Optional.of(Verdict.fail(reason).with(output));
        }
    }
}
