package tictacwire.check.submissions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Text;

/**
 * Offers the folders in which one submission's commands may be meant to run, the likeliest first. The first is the
 * submission's own folder, where it lies. The others are in a temporary copy, whose archives are opened as far as needed.
 */
public final class Workspace implements AutoCloseable {
    private static final int MAX_NESTING = 4;
    private static final Pattern DOCUMENT =
            Pattern.compile("(?is)\\..*|(readme|licen[sc]e).*|.*\\.(pdf|md|txt|docx?|odt|rtf|png|jpe?g|mp4)");
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\w.-]+");

    private final Submission submission;
    private final NamedFiles named;
    private final FolderMaker maker;
    private final Unpacker unpacker = new Unpacker(Unpacker.Limits.SUBMISSION);
    private final Set<Path> seen = new HashSet<>();
    private final Queue<Path> untried = new ArrayDeque<>();
    private final List<String> problems = new ArrayList<>();
    private final Deque<List<Path>> renamed = new ArrayDeque<>();
    private final Path own;
    private boolean offeredOwn;
    private boolean mayNotBeRun;
    private boolean escaped;

    /** The folder of the copy that stands for the one offered last, or null. */
    private Path latest;

    private Path temporary;
    private Path top;
    private int nesting;
    private boolean foundNamedFiles;

    interface FolderMaker {
        Path make() throws IOException;
    }

    /**
     * @param name from the submission's top, or nothing for the top
     * @param rivals the other folders that have as many of the files that the commands name
     */
    public record Place(Path folder, String name, boolean hasNamedFiles, List<String> rivals) {}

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
            foundNamedFiles = named.countIn(own) > 0;
            return new Place(own, "", foundNamedFiles, List.of());
        }
        while (!renamed.isEmpty()) {
            List<Path> move = renamed.pop();
            Files.move(move.get(1), move.get(0));
        }
        if (top == null && !copy()) {
            return null;
        }
        if (latest != null && !escaped && JavaSources.escapeLetters(top)) {
            escaped = true;
            return place(latest);
        }
        if (mayNotBeRun) {
            return place(top);
        }
        while (untried.isEmpty()) {
            List<Path> archives = archives();
            boolean goesDeeper = !archives.isEmpty() && nesting < MAX_NESTING;
            candidates(goesDeeper).stream().filter(seen::add).forEach(untried::add);
            if (!untried.isEmpty()) {
                break;
            }
            if (!goesDeeper) {
                archives.stream()
                        .filter(seen::add)
                        .forEach(archive -> problems.add(name(archive) + " lies inside " + MAX_NESTING
                                + " other archives, and was not unpacked."));
                return null;
            }
            nesting++;
            archives.forEach(this::unpack);
        }
        return place(untried.remove());
    }

    /** Has the top be offered again, from the copy, in which every file may be run. */
    public void retryAsExecutable() {
        mayNotBeRun = top == null;
    }

    private boolean copy() throws IOException {
        temporary = maker.make();
        top = temporary.resolve("submission");
        if (own != null) {
            seen.add(top);
            latest = top;
        }
        try {
            for (Map.Entry<String, Path> file : submission.files().entrySet()) {
                unpacker.copy(file.getValue(), file.getKey(), top);
            }
            return !submission.files().isEmpty();
        } catch (IOException e) {
            problems.add("The submission cannot be copied. " + (e instanceof Refusal ? e.getMessage() : e + "."));
            return false;
        }
    }

    private List<Path> archives() throws IOException {
        List<Path> archives = new ArrayList<>();
        for (Path folder : Folders.withCode(top)) {
            Folders.list(folder).stream()
                    .filter(file -> Files.isRegularFile(file)
                            && Archive.isNamedAsOne(FileNames.of(file))
                            && !seen.contains(file))
                    .forEach(archives::add);
        }
        return archives;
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
            problems.add(name(archive) + " cannot be unpacked. " + e.getMessage());
            Folders.delete(folder);
        }
    }

    /** The folder with the most named files, after those above it that have any. Without such, the way down to the work. */
    private List<Path> candidates(boolean archivesRemain) throws IOException {
        List<Path> withFiles = Folders.withCode(top).stream()
                .filter(folder -> named.countIn(folder) > 0)
                .toList();
        if (!withFiles.isEmpty()) {
            foundNamedFiles = true;
            Path best = Collections.max(withFiles, Comparator.comparingInt(named::countIn));
            return withFiles.stream().filter(best::startsWith).toList();
        }
        List<Path> way = new ArrayList<>();
        for (Path folder = top; folder != null && !archivesRemain; folder = onlyFolderIn(folder)) {
            way.add(folder);
        }
        return way.isEmpty() || hasWork() ? way : List.of();
    }

    private static Path onlyFolderIn(Path folder) throws IOException {
        List<Path> work = Folders.list(folder).stream()
                .filter(entry -> Files.isDirectory(entry)
                        ? Folders.mayHoldCode(entry)
                        : !isDocumentOrArchive(FileNames.of(entry)))
                .toList();
        return work.size() == 1 && Folders.mayHoldCode(work.get(0)) ? work.get(0) : null;
    }

    private static boolean isDocumentOrArchive(String name) {
        return DOCUMENT.matcher(name).matches() || Archive.isNamedAsOne(name);
    }

    private boolean hasWork() throws IOException {
        try (Stream<Path> files = Files.walk(top)) {
            return files.anyMatch(file -> Files.isRegularFile(file) && !Archive.isNamedAsOne(FileNames.of(file)));
        }
    }

    private Place place(Path folder) throws IOException {
        latest = folder;
        mayNotBeRun = false;
        int count = named.countIn(folder);
        List<String> rivals = Folders.withCode(top).stream()
                .filter(other -> count > 0
                        && other.getNameCount() == folder.getNameCount()
                        && !other.equals(folder)
                        && named.countIn(other) == count)
                .map(this::name)
                .toList();
        String name = name(folder);
        return new Place(withPlainNames(folder), name, count > 0, rivals);
    }

    /** Folders are often named after their owner, and many tools fail on a space or an accent in their path. */
    private Path withPlainNames(Path folder) throws IOException {
        if (folder.equals(top)) {
            return top;
        }
        Path now = withPlainNames(folder.getParent()).resolve(folder.getFileName());
        if (PLAIN_NAME.matcher(FileNames.of(now)).matches()) {
            return now;
        }
        Path plain = now.resolveSibling("folder-" + Flow.token(4));
        renamed.push(List.of(now, Files.move(now, plain)));
        return plain;
    }

    private String name(Path path) {
        if (path.equals(top)) {
            return "";
        }
        return name(path.getParent()).replaceFirst("(?s).+", "$0/") + FileNames.of(path);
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
        return Stream.concat(problems.stream().limit(3), unpacker.leftOut().stream())
                .toList();
    }

    @Override
    public void close() {
        if (temporary != null) {
            Folders.delete(temporary);
        }
    }
}
