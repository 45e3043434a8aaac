package tictacwire.check.submissions;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import tictacwire.check.Student;

/** A class's submissions, in a folder or in the archive that a platform gave. Closing it removes all that was unpacked. */
public final class Export implements AutoCloseable {
    /** What {@code gh classroom clone} adds to the assignment's name, which each repository's begins with. */
    private static final String CLASSROOM = "-submissions";

    /** Classroom Assistant adds the time to the assignment's name, and names each folder after its user. */
    private static final Pattern EXPORT_FOLDER =
            Pattern.compile(".+" + CLASSROOM + "|.+(-\\d\\d){2}-\\d{4}(-\\d\\d){3}");

    private final NamedFiles named;
    private final Consumer<String> notes;
    private Path temporary;
    private boolean unpacked;

    /** @param notes hears of everything that is not checked */
    public Export(NamedFiles named, Consumer<String> notes) {
        this.named = named;
        this.notes = notes;
    }

    /**
     * In the order of their names.
     *
     * @param ours whether a file or a folder is one that this run reads or writes
     * @throws IllegalArgumentException naming what is wrong with the export
     */
    public List<Submission> read(Path given, Predicate<Path> ours) throws IOException {
        Path top = Files.isDirectory(given) ? given : unpack(given);
        Map<String, Path> entries = entries(top);
        entries.values().removeIf(ours);
        for (Path inner = wrapped(entries); inner != null; inner = wrapped(entries)) {
            String name = FileNames.of(inner);
            entries.remove(name);
            entries.keySet().forEach(this::skip);
            top = inner;
            entries = entries(top);
        }
        List<Submission> all = new ArrayList<>(MoodleLayout.take(entries));
        all.addAll(CanvasLayout.take(entries, named));
        Map<String, List<Student>> known = readMetadata(entries);
        String assignment = assignment(top);
        for (Map.Entry<String, Path> entry : entries.entrySet()) {
            String name = entry.getKey();
            Path path = entry.getValue();
            String owner = Archive.withoutEnding(name);
            if (Files.isDirectory(path) && !Folders.isForTools(name)) {
                List<Student> students = known.getOrDefault(name, List.of(student(name, assignment)));
                all.add(new Submission(name, students, Map.of("", path), null));
            } else if (!Files.isRegularFile(path) || !Archive.isNamedAsOne(name)) {
                skip(name);
            } else if (entries.containsKey(owner) && Files.isDirectory(entries.get(owner))) {
                notes.accept("Not checked: " + name + ", since the folder " + owner + " is checked in its place.");
            } else {
                all.add(new Submission(name, List.of(student(owner, assignment)), Map.of(name, path), null));
            }
        }
        for (Map.Entry<String, List<Student>> listed : new TreeMap<>(known).entrySet()) {
            if (!entries.containsKey(listed.getKey())) {
                all.add(new Submission(listed.getKey(), listed.getValue(), Map.of(), null));
            }
        }
        if (all.isEmpty()) {
            throw new IllegalArgumentException(
                    given
                            + " has no sub-folder or archive, and is no export of Moodle, Canvas or Gradescope. Put each submission into a folder of its own.");
        }
        all.sort(Comparator.comparing(submission -> submission.students().get(0).name()));
        return all;
    }

    private Path unpack(Path archive) throws IOException {
        if (!Files.exists(archive)) {
            throw new IllegalArgumentException("Cannot read " + archive + ": there is no such folder or file.");
        }
        Path folder = newFolder();
        Unpacker unpacker = new Unpacker(Unpacker.Limits.EXPORT);
        try {
            unpacker.unpack(archive, folder);
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    archive + " is not a folder, and cannot be unpacked. " + e.getMessage(), e);
        }
        unpacker.leftOut().ifPresent(notes);
        unpacked = true;
        return folder;
    }

    private static Map<String, Path> entries(Path folder) throws IOException {
        Map<String, Path> entries = new LinkedHashMap<>();
        for (Path entry : Folders.list(folder)) {
            // Two encodings of one name are two students.
            String name = FileNames.of(entry);
            while (entries.putIfAbsent(name, entry) != null) {
                name += " (2)";
            }
        }
        return entries;
    }

    /** The one folder that holds the export itself, or null. In a plain folder, a single one is a class of one. */
    private Path wrapped(Map<String, Path> entries) throws IOException {
        List<String> possible = entries.keySet().stream()
                .filter(name -> isSubmission(name, entries.get(name)))
                .toList();
        if (possible.size() != 1 || isPlatformLayout(entries) || !Folders.mayHoldCode(entries.get(possible.get(0)))) {
            return null;
        }
        Path only = entries.get(possible.get(0));
        Map<String, Path> inner = entries(only);
        long submissions = inner.keySet().stream()
                .filter(name -> isSubmission(name, inner.get(name)))
                .count();
        boolean holdsClass =
                (EXPORT_FOLDER.matcher(possible.get(0)).matches() ? submissions > 0 : unpacked && submissions > 1)
                        && named.countIn(only) == 0;
        return isPlatformLayout(inner) || holdsClass ? only : null;
    }

    private static boolean isSubmission(String name, Path path) {
        return !Folders.isForTools(name) && (Files.isDirectory(path) || Archive.isNamedAsOne(name));
    }

    private static boolean isPlatformLayout(Map<String, Path> entries) {
        return entries.containsKey(GradescopeMetadata.FILE)
                || entries.keySet().stream().anyMatch(MoodleLayout::fits)
                || CanvasLayout.fits(entries);
    }

    private Map<String, List<Student>> readMetadata(Map<String, Path> entries) {
        Path file = entries.remove(GradescopeMetadata.FILE);
        if (file == null) {
            return Map.of();
        }
        try (InputStream in = Files.newInputStream(file)) {
            Map<String, List<Student>> students = GradescopeMetadata.read(in);
            if (students.isEmpty()) {
                notes.accept(GradescopeMetadata.FILE + " names no student, so each row has its folder's name.");
            }
            return students;
        } catch (IOException e) {
            notes.accept(
                    GradescopeMetadata.FILE + " cannot be read, so each row has its folder's name. " + e.getMessage());
            return Map.of();
        }
    }

    /** What the names of GitHub Classroom's repositories begin with, or null in any other folder. */
    private static String assignment(Path top) throws IOException {
        Path real = top.toRealPath();
        String name = real.getFileName() == null ? "" : FileNames.of(real);
        return name.endsWith(CLASSROOM) ? name.substring(0, name.length() - CLASSROOM.length() + 1) : null;
    }

    private static Student student(String folder, String assignment) {
        if (assignment == null || !folder.startsWith(assignment)) {
            return new Student(folder, Map.of(), List.of(), Map.of(Student.FOLDER, folder));
        }
        String user = folder.substring(assignment.length());
        return new Student(folder, Map.of("id", user), List.of(), Map.of(Student.FOLDER, folder, "username", user));
    }

    private void skip(String name) {
        if (Folders.isForTools(name)) {
            notes.accept("Not checked: " + name + ", which belongs to a tool or to the system.");
        } else {
            notes.accept("Not checked: " + name
                    + " is a loose file. If it is a submission, put it into a folder of its own.");
        }
    }

    public Workspace open(Submission submission) {
        Path own = submission.files().get("");
        boolean usable = !unpacked && own != null && submission.files().size() == 1 && FileNames.fitsLocale(own);
        return new Workspace(submission, usable ? own.toAbsolutePath() : null, named, this::newFolder);
    }

    private synchronized Path newFolder() throws IOException {
        if (temporary == null) {
            temporary = Files.createTempDirectory("tictacwire");
        }
        return Files.createTempDirectory(temporary, "");
    }

    @Override
    public synchronized void close() {
        if (temporary != null) {
            Folders.delete(temporary);
            if (Files.exists(temporary)) {
                notes.accept("Some files in " + temporary + " could not be removed.");
            }
        }
    }
}
