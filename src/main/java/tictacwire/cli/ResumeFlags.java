package tictacwire.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import tictacwire.check.batch.ProgressFile;
import tictacwire.wire.Text;

/** How {@code check} takes up a run that was stopped. */
final class ResumeFlags {
    /** These change how results are given, and no verdict. */
    private static final Set<String> FREE = Set.of(
            "--resume",
            "--output",
            "--format",
            "--points",
            "--feedback",
            "--jobs",
            "--gradebook",
            "--gradebook-output",
            "--grade-column",
            "--id-column");

    private static final int MAX_COMPARED_BYTES = 1 << 20;
    private static final Pattern NAME = Pattern.compile("tictacwire-\\p{XDigit}{8}\\.progress");

    @Option(names = "--resume", description = "Takes up a class's run that was stopped, and checks only the rest.")
    boolean resume;

    static boolean isProgressFile(Path file) {
        return NAME.matcher(String.valueOf(file.getFileName())).matches();
    }

    /**
     * The file is named after all that can change a verdict, so a run with another command or rubric finds none.
     *
     * @param contents the files whose text counts too
     */
    ProgressFile open(CommandSpec command, List<Path> contents, Path folder, Consumer<String> notes)
            throws IOException {
        MessageDigest digest = DigestUtils.getSha256Digest();
        for (ArgSpec argument : command.args()) {
            String name = argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
            Object value = argument.getValue();
            if (!FREE.contains(name) && !argument.originalStringValues().isEmpty()) {
                digest.update(Text.bytes(name + "\0"
                        + (value instanceof Path path ? path.toAbsolutePath().normalize() : value) + "\0"));
            }
        }
        for (Path file : contents) {
            if (Files.isRegularFile(file) && Files.isReadable(file) && Files.size(file) <= MAX_COMPARED_BYTES) {
                digest.update(Files.readAllBytes(file));
            }
        }
        Path file = folder.resolve("tictacwire-" + Text.hex(digest.digest()).substring(0, 8) + ".progress");
        ProgressFile progress = new ProgressFile(file, notes);
        if (resume && Files.exists(file)) {
            progress.load();
        } else if (resume) {
            notes.accept("No run with these flags was stopped here, so everyone is checked.");
        } else if (Files.exists(file)) {
            notes.accept(
                    "An earlier run with these flags was stopped. This one checks everyone again; --resume would check only the rest.");
        }
        return progress;
    }
}
