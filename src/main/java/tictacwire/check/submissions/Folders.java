package tictacwire.check.submissions;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Lists and removes folders. */
final class Folders {
    private static final int MAX_DEPTH = 8;

    private Folders() {}

    /** In the order of the names. */
    static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }

    /** The folder and those below it in which a student's own code may lie, the nearest first. */
    static List<Path> withCode(Path top) throws IOException {
        List<Path> all = new ArrayList<>(List.of(top));
        for (int i = 0; i < all.size() && all.get(i).getNameCount() < top.getNameCount() + MAX_DEPTH; i++) {
            all.addAll(list(all.get(i)).stream().filter(Folders::mayHoldCode).toList());
        }
        return all;
    }

    static boolean mayHoldCode(Path entry) {
        return Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS) && !isForTools(FileNames.of(entry));
    }

    /** Such as .git or .idea, but not ".NET Crew". */
    static boolean isForTools(String name) {
        return name.matches("\\.[a-z0-9_.-]+|\\.Trash.*|node_modules|__pycache__") || Unpacker.isNoWork(name);
    }

    /** Removes what it can, and follows no link. A container may have left files that are not ours to remove. */
    static void delete(Path path) {
        try {
            if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
                // Go makes its folders read-only.
                if (!Files.isWritable(path)) {
                    path.toFile().setWritable(true);
                }
                list(path).forEach(Folders::delete);
            }
            Files.deleteIfExists(path);
        } catch (IOException | UncheckedIOException e) {
            // The export tells of a folder that is still there.
        }
    }
}
