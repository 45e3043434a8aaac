package tictacwire.check.submissions;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Gives files their names back. Canvas calls a second upload of Server.java Server-1.java, and from the ninth on adds a UUID. */
final class CanvasNames {
    private static final String UUID = "\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}";

    /** The last addition before the ending. The one in brackets is a browser's. */
    private static final Pattern ADDED = Pattern.compile("(?s)(.+)(?:-\\d{1,2}|-" + UUID + "|(?<!-)" + UUID
            + "|[ +]\\(\\d{1,2}\\))((?:\\.(?:[A-Za-z][A-Za-z0-9]*|7z))*)");

    private static final int SEARCHED_BYTES = 64 * 1024;

    private CanvasNames() {}

    record Upload(String name, Path file) {}

    static Map<String, Path> restore(List<Upload> newestFirst, NamedFiles named, Consumer<String> remarks) {
        Map<String, List<Upload>> byName = newestFirst.stream()
                .collect(Collectors.groupingBy(
                        upload -> ownName(upload, newestFirst, named), TreeMap::new, Collectors.toList()));
        Map<String, Path> files = new TreeMap<>();
        byName.forEach((name, uploads) -> {
            boolean needsThatName = uploads.size() == 1 || name.endsWith(".java") || named.mentions(name);
            for (Upload upload : uploads) {
                if (files.putIfAbsent(needsThatName ? name : upload.name, upload.file) != null) {
                    remarks.accept("Left out: " + upload.name + ", an earlier upload of " + name + ".");
                }
            }
        });
        return files;
    }

    /** A name such as lab-2.py stays if a command or another of the student's files, such as a Makefile, uses it. */
    private static String ownName(Upload upload, List<Upload> all, NamedFiles named) {
        String name = upload.name;
        for (Matcher added = ADDED.matcher(name);
                added.matches() && !isUsed(name, upload, all, named);
                added.reset(name)) {
            name = added.group(1) + added.group(2);
        }
        return name;
    }

    private static boolean isUsed(String name, Upload upload, List<Upload> all, NamedFiles named) {
        return named.mentions(name)
                || (!name.endsWith(".java")
                        && all.stream()
                                .anyMatch(other ->
                                        !other.equals(upload) && NamedFiles.isMentioned(name, start(other.file))));
    }

    private static String start(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(SEARCHED_BYTES), UTF_8);
        } catch (IOException e) {
            return "";
        }
    }
}
