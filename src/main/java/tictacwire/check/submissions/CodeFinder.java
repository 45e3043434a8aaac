package tictacwire.check.submissions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Looks through one submission's folders for its code. */
record CodeFinder(Path top, NamedFiles named) {
    private static final Pattern DOCUMENT =
            Pattern.compile("(?is)\\..*|(readme|licen[sc]e).*|.*\\.(pdf|md|txt|docx?|odt|rtf|png|jpe?g|mp4)");

    /** The folder with the most named files, after those above it that have any. Empty if no folder has one. */
    List<Path> byNamedFiles() throws IOException {
        List<Path> withFiles = Folders.withCode(top).stream()
                .filter(folder -> named.countIn(folder) > 0)
                .toList();
        return withFiles.stream()
                .max(Comparator.comparingInt(named::countIn))
                .map(best -> withFiles.stream().filter(best::startsWith).toList())
                .orElse(List.of());
    }

    /** The top, and then each folder that is the only work in the one above it. Empty if there is no file to run. */
    List<Path> wayDown() throws IOException {
        List<Path> way = new ArrayList<>();
        for (Path folder = files().allMatch(CodeFinder::isArchive) ? null : top;
                folder != null;
                folder = onlyFolderIn(folder)) {
            way.add(folder);
        }
        return way;
    }

    private static Path onlyFolderIn(Path folder) throws IOException {
        List<Path> work = new ArrayList<>();
        for (Path entry : Folders.list(folder)) {
            if (Files.isDirectory(entry)
                    ? Folders.mayHoldCode(entry) && filesBelow(entry).anyMatch(CodeFinder::isWork)
                    : isWork(entry)) {
                work.add(entry);
            }
        }
        return work.size() == 1 && Folders.mayHoldCode(work.get(0)) ? work.get(0) : null;
    }

    private static boolean isWork(Path file) {
        return !DOCUMENT.matcher(FileNames.of(file)).matches() && !isArchive(file);
    }

    static boolean isArchive(Path file) {
        return Archive.isNamedAsOne(FileNames.of(file));
    }

    Stream<Path> files() throws IOException {
        return filesBelow(top);
    }

    private static Stream<Path> filesBelow(Path folder) throws IOException {
        List<Path> entries = new ArrayList<>();
        for (Path inner : Folders.withCode(folder)) {
            entries.addAll(Folders.list(inner));
        }
        return entries.stream().filter(Files::isRegularFile);
    }

    /** The other folders that have as many named files as this one, and do not lie above it. */
    Stream<Path> rivalsOf(Path folder) throws IOException {
        int count = named.countIn(folder);
        return Folders.withCode(top).stream()
                .filter(other -> count > 0 && !folder.startsWith(other) && named.countIn(other) == count);
    }

    /** From the top, with slashes. */
    String name(Path path) {
        return path.equals(top) ? "" : name(path.getParent()).replaceFirst("(?s).+", "$0/") + FileNames.of(path);
    }
}
