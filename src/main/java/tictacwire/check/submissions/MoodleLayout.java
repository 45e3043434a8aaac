package tictacwire.check.submissions;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tictacwire.check.Student;
import tictacwire.wire.Text;

/**
 * Moodle's "Download all submissions": a folder {@code Name_123_assignsubmission_file} for each student, or without
 * folders each file under that prefix. Older versions end a folder's name with an underscore, and the default group has
 * no number.
 */
final class MoodleLayout {
    private static final Pattern NAME =
            Pattern.compile("(?s)((.*?)(?:_(\\d+))?)_assignsubmission_([a-z0-9]+)(?:_(.*))?");

    private MoodleLayout() {}

    static boolean fits(String name) {
        return NAME.matcher(name).matches();
    }

    /** Takes the entries that fit out of the map. */
    static List<Submission> take(Map<String, Path> entries) {
        Map<String, List<Matcher>> byOwner = entries.keySet().stream()
                .map(NAME::matcher)
                .filter(Matcher::matches)
                .collect(Collectors.groupingBy(entry -> entry.group(1), LinkedHashMap::new, Collectors.toList()));
        return byOwner.values().stream().map(own -> submission(own, entries)).toList();
    }

    private static Submission submission(List<Matcher> own, Map<String, Path> entries) {
        Map<String, Path> files = new TreeMap<>();
        Map<String, String> identity = new LinkedHashMap<>();
        String id = Objects.requireNonNullElse(own.get(0).group(3), "");
        if (!id.isEmpty()) {
            identity.put("id", id);
        }
        String unread = null;
        for (Matcher entry : own) {
            Path path = entries.remove(entry.group());
            String name = Objects.requireNonNullElse(entry.group(5), "");
            if (!entry.group(4).equals("file")) {
                unread = entry.group(4).equals("onlinetext")
                        ? "an online text"
                        : "a submission of the type " + entry.group(4);
            } else if (name.isEmpty() && Files.isDirectory(path)) {
                files.put("", path);
                identity.put("folder", entry.group());
            } else {
                files.put(name.isEmpty() ? "file" : name, path);
            }
        }
        Student student =
                new Student(Text.composed(own.get(0).group(2)), identity, List.of(), Map.of(Student.MOODLE_ID, id));
        return new Submission(own.get(0).group(1), List.of(student), files, unread);
    }
}
