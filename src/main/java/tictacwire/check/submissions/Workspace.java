package tictacwire.check.submissions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Text;

/**
 * Offers the folders in which one submission's commands may be meant to run, the likeliest first. The first is the
 * submission's own folder, where it lies. The others are in a temporary copy, whose archives are opened as far as needed.
 */
public final class Workspace implements AutoCloseable {
    private static final int MAX_NESTING = 4;
    private static final int NAMED = 5;
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\w.-]+");

    private final Submission submission;
    private final NamedFiles named;
    private final FolderMaker maker;
    private final Unpacker unpacker = new Unpacker(Unpacker.Limits.SUBMISSION);

    /** The folders that have been offered, and the archives that have been opened. */
    private final Set<Path> seen = new HashSet<>();

    private final Queue<Path> untried = new ArrayDeque<>();
    private final List<String> problems = new ArrayList<>();
    private final Deque<Rename> renames = new ArrayDeque<>();
    private final Path own;
    private boolean offeredOwn;
    private boolean mayNotBeRun;
    private boolean escaped;
    private boolean foundNamedFiles;
    private int nesting;

    /** Null until the copy is made. */
    private CodeFinder copy;

    /** The folder of the copy that stands for the one offered last, or null. */
    private Path latest;

    interface FolderMaker {
        Path make() throws IOException;
    }

    private record Rename(Path from, Path to) {}

    /**
     * @param name from the submission's top, or nothing for the top
     * @param passedOver the other folders that fit the commands as well, and the archives that have not been opened
     */
    public record Place(Path folder, String name, boolean hasNamedFiles, List<String> passedOver) {}

    /** @param own the submission's folder if commands can run in it, or null */
    Workspace(Submission submission, Path own, NamedFiles named, FolderMaker maker) {
        this.submission = submission;
        this.own = own;
        this.named = named;
        this.maker = maker;
    }

    /** The next folder to try, or null. */
    public Place next() throws IOException {
        if (own != null && !offeredOwn) {
            offeredOwn = true;
            return place(new CodeFinder(own, named), own);
        }
        while (!renames.isEmpty()) {
            Rename rename = renames.pop();
            Files.move(rename.to, rename.from);
        }
        if (copy == null && !makeCopy()) {
            return null;
        }
        boolean nowEscaped = latest != null && !escaped && JavaSources.escapeLetters(copy);
        escaped |= nowEscaped;
        if (!nowEscaped && !mayNotBeRun) {
            latest = nextInCopy();
        }
        mayNotBeRun = false;
        if (latest == null) {
            return null;
        }
        Place place = place(copy, latest);
        return new Place(withPlainNames(latest), place.name, place.hasNamedFiles, place.passedOver);
    }

    /** Has the submission's own folder be offered again as a copy, in which every file may be run. */
    public void retryAsExecutable() {
        mayNotBeRun = copy == null;
    }

    private boolean makeCopy() throws IOException {
        Path top = maker.make().resolve("submission");
        copy = new CodeFinder(top, named);
        try {
            for (Map.Entry<String, Path> file : submission.files().entrySet()) {
                unpacker.copy(file.getValue(), file.getKey(), top);
            }
        } catch (IOException e) {
            problems.add("The submission cannot be copied. " + (e instanceof Refusal ? e.getMessage() : e + "."));
            return false;
        }
        if (own != null) {
            seen.add(top);
            latest = top;
            mayNotBeRun |= unpacker.hasForeignPrograms();
        }
        return !submission.files().isEmpty();
    }

    private Path nextInCopy() throws IOException {
        while (untried.isEmpty()) {
            List<Path> archives = unopened(copy).toList();
            boolean goesDeeper = !archives.isEmpty() && nesting < MAX_NESTING;
            List<Path> found = copy.byNamedFiles();
            (found.isEmpty() && !goesDeeper ? copy.wayDown() : found)
                    .stream().filter(seen::add).forEach(untried::add);
            if (untried.isEmpty() && !goesDeeper) {
                archives.forEach(archive -> problems.add(
                        copy.name(archive) + " lies inside " + MAX_NESTING + " other archives, and was not unpacked."));
                return null;
            }
            if (untried.isEmpty()) {
                nesting++;
                archives.forEach(this::unpack);
            }
        }
        return untried.remove();
    }

    private Stream<Path> unopened(CodeFinder finder) throws IOException {
        return finder.files().filter(file -> CodeFinder.isArchive(file) && !seen.contains(file));
    }

    /** Each archive gets a new folder beside it, so that it replaces nothing. */
    private void unpack(Path archive) {
        seen.add(archive);
        String name = Archive.withoutEnding(FileNames.of(archive)).replaceFirst("^\\.", "_");
        Path folder = FileNames.in(archive.getParent(), name);
        for (int number = 2; Files.exists(folder, LinkOption.NOFOLLOW_LINKS); number++) {
            folder = FileNames.in(archive.getParent(), Text.clip(name, 50) + "_" + number);
        }
        try {
            unpacker.unpack(archive, folder);
        } catch (IOException e) {
            problems.add(copy.name(archive) + " cannot be unpacked. " + e.getMessage());
            Folders.delete(folder);
        }
    }

    private Place place(CodeFinder finder, Path folder) {
        boolean hasNamedFiles = named.countIn(folder) > 0;
        foundNamedFiles |= hasNamedFiles;
        List<String> passedOver;
        try {
            passedOver = Stream.concat(finder.rivalsOf(folder), unopened(finder))
                    .map(finder::name)
                    .limit(NAMED)
                    .toList();
        } catch (IOException e) {
            // A folder that we may not read does not stop the program.
            passedOver = List.of();
        }
        return new Place(folder, finder.name(folder), hasNamedFiles, passedOver);
    }

    /** Folders are often named after their owner, and many tools fail on a space or an accent in their path. */
    private Path withPlainNames(Path folder) throws IOException {
        if (folder.equals(copy.top())) {
            return folder;
        }
        Path now = withPlainNames(folder.getParent()).resolve(folder.getFileName());
        if (PLAIN_NAME.matcher(FileNames.of(now)).matches()) {
            return now;
        }
        Path plain = Files.move(now, now.resolveSibling("folder-" + Flow.token(4)));
        renames.push(new Rename(now, plain));
        return plain;
    }

    /** What was done to the copy, for the student. */
    public List<String> notes() {
        return escaped
                ? List.of(
                        "Letters outside ASCII in the Java sources were written as escapes, so that they compile in any encoding.")
                : List.of();
    }

    /** Why the submission may lack its program, as sentences; empty if all of it was opened or the program is there. */
    public String obstacle() {
        return foundNamedFiles ? "" : String.join(" ", problems);
    }

    /** What was not unpacked. */
    public List<String> remarks() {
        return Stream.concat(problems.stream().limit(NAMED), unpacker.leftOut().stream())
                .toList();
    }

    /** For a program that has started nowhere: a sentence on what the submission has in place of the named files. */
    public Optional<String> misnamed() throws IOException {
        if (foundNamedFiles || !named.namesSomeFile() || !Files.isDirectory(copy.top())) {
            return Optional.empty();
        }
        String held = copy.files().map(copy::name).limit(NAMED).collect(Collectors.joining(", "));
        return Optional.of("No file that the commands name is in the submission." + Text.after(" It has: ", held)
                + (held.isEmpty() ? "" : "."));
    }

    @Override
    public void close() {
        if (copy != null) {
            Folders.delete(copy.top().getParent());
        }
    }
}
