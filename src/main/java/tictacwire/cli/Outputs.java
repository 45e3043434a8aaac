package tictacwire.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tictacwire.check.Report;
import tictacwire.check.gradebook.Gradebook;
import tictacwire.check.report.FeedbackPage;
import tictacwire.check.report.Results;
import tictacwire.check.submissions.FileNames;
import tictacwire.wire.Text;

/** All that a run of {@code check} writes. Each file is written by itself, so one that fails does not cost the others. */
final class Outputs {
    private static final int MAX_NAME = 40;
    private static final int MAX_ID = 16;

    private final ResultFlags flags;
    private final GradebookFlags gradebookFlags;
    private final Consumer<String> notes;
    private final List<String> failures = new ArrayList<>();

    private interface Writing {
        void run() throws IOException;
    }

    Outputs(ResultFlags flags, GradebookFlags gradebookFlags, Consumer<String> notes) {
        this.flags = flags;
        this.gradebookFlags = gradebookFlags;
        this.notes = notes;
    }

    private List<Path> files() {
        return Stream.concat(flags.outputs.stream(), Stream.ofNullable(gradebookFlags.copy()))
                .toList();
    }

    /**
     * Refuses before any check has run.
     *
     * @param inputs by what they are; one that is not used is null
     */
    void validate(Map<String, Path> inputs) {
        for (Path file : files()) {
            Path folder = file.toAbsolutePath().getParent();
            boolean inFolder = folder != null && Files.isDirectory(folder);
            if (!inFolder || Files.isDirectory(file) || !Files.isWritable(Files.exists(file) ? file : folder)) {
                throw new IllegalArgumentException(
                        "Cannot write " + file + ": it must be a file in a folder that exists and may be written to.");
            }
            for (Map.Entry<String, Path> input : inputs.entrySet()) {
                if (isSame(file, input.getValue())) {
                    String flag = flags.outputs.contains(file) ? "--output" : "--gradebook-output";
                    throw new IllegalArgumentException(flag + " would overwrite the " + input.getKey() + ".");
                }
            }
        }
        if (flags.outputs.stream().anyMatch(file -> isSame(file, gradebookFlags.copy()))) {
            throw new IllegalArgumentException(
                    "--output and the gradebook's copy are the same file: " + gradebookFlags.copy() + ".");
        }
        Path above = flags.feedback == null ? null : flags.feedback.toAbsolutePath();
        while (above != null && !Files.exists(above)) {
            above = above.getParent();
        }
        if (above != null && !(Files.isDirectory(above) && Files.isWritable(above))) {
            throw new IllegalArgumentException(
                    "Cannot write into " + flags.feedback + ": it must be a folder that may be written to.");
        }
    }

    static boolean isSame(Path one, Path other) {
        try {
            return other != null
                    && (one.toAbsolutePath()
                                    .normalize()
                                    .equals(other.toAbsolutePath().normalize())
                            || Files.isSameFile(one, other));
        } catch (IOException e) {
            return false;
        }
    }

    boolean includes(Path path) {
        return isSame(path, flags.feedback) || files().stream().anyMatch(file -> isSame(path, file));
    }

    /** The folder of the first file, or else our own. */
    Path folder() {
        return files().stream()
                .filter(file -> !Files.exists(file) || Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .map(file -> file.resolveSibling(""))
                .orElse(Path.of(""));
    }

    /**
     * Says whether everything was written. The files come before standard output, which may be a pipe that nobody reads.
     *
     * @param gradebook null if there is none
     */
    boolean write(Results results, Gradebook gradebook, PrintWriter out) throws IOException {
        flags.outputs.forEach(file -> attempt(file, () -> flags.write(results, file)));
        List<String> told = new ArrayList<>();
        if (gradebook != null) {
            attempt(gradebookFlags.copy(), () -> gradebookFlags.write(gradebook, results, told::add));
        }
        if (flags.feedback != null) {
            attempt(flags.feedback, () -> writeFeedback(results));
        }
        flags.print(results, out);
        told.forEach(notes);
        failures.forEach(notes);
        return failures.isEmpty();
    }

    private void writeFeedback(Results results) throws IOException {
        Files.createDirectories(flags.feedback);
        Set<String> taken = new HashSet<>();
        for (Report report : results.reports()) {
            String name = pageName(report);
            String free = name;
            // Two names that differ only in their capitals are one file on Windows and macOS.
            for (int number = 2; !taken.add(free.toLowerCase(Locale.ROOT)); number++) {
                free = name + "-" + number;
            }
            Path page = FileNames.in(flags.feedback, free + "-feedback.html");
            attempt(page, () -> {
                try (Writer writer = open(page)) {
                    FeedbackPage.write(report, results.total(), writer);
                }
            });
        }
    }

    private static String pageName(Report report) {
        String name = Text.clip(Text.composed(report.name()), MAX_NAME) + " "
                + Text.clip(report.identity().getOrDefault("id", ""), MAX_ID);
        String plain = name.replaceAll("[^\\p{L}\\p{M}\\p{N}_]+", " ").strip().replace(' ', '-');
        return plain.isEmpty() ? "student" : plain;
    }

    static Writer open(Path file) throws IOException {
        return new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8));
    }

    private void attempt(Path file, Writing writing) {
        try {
            writing.run();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            failures.add("tictacwire: Cannot write " + file + ": " + cause(e) + ".");
        }
    }

    private static String cause(Throwable error) {
        if (error instanceof NoSuchFileException) {
            return "its folder is gone";
        }
        if (error instanceof AccessDeniedException) {
            return "it may not be written to, or is open in another program";
        }
        if (error instanceof FileSystemException system && system.getReason() != null) {
            return system.getReason();
        }
        return error instanceof IOException ? error.getMessage() : error.toString();
    }
}
