package tictacwire.check.submissions;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import tictacwire.check.Student;
import tictacwire.wire.Text;

/**
 * Canvas's "Download submissions": loose files named {@code lastfirst_[LATE_]userid_fileid_name}. A text or a link has no
 * file id, and anonymous grading gives {@code [LATE_]anon_code_fileid_name}.
 */
final class CanvasLayout {
    private static final Pattern ANONYMOUS =
            Pattern.compile("(?s)(LATE_)?(anon_([A-Za-z0-9]+))_(?:(\\d{1,18})_(.+)|(?:text|link)\\.html)");
    private static final Pattern AFTER_NAME =
            Pattern.compile("(?s)(?i:([_-]late))?_(\\d{1,18})_(?:(\\d{1,18})_(.+)|(?:text|link)\\.html)");

    private CanvasLayout() {}

    /**
     * One way to read a file's name. A person's name and a file's may both hold numbers, so there can be several.
     *
     * @param file null for a text or a link
     */
    private record Reading(String entry, String person, boolean late, String id, long fileId, String file) {}

    /** Whether these names are an export, and not folders beside a stray file with two numbers in its name. */
    static boolean fits(Map<String, Path> entries) {
        return areMost(readAll(entries), entries);
    }

    private static boolean areMost(List<List<Reading>> read, Map<String, Path> entries) {
        return 2 * read.size() >= Math.max(1, entries.size());
    }

    /** Takes the entries that fit out of the map. */
    static List<Submission> take(Map<String, Path> entries, NamedFiles named) {
        List<List<Reading>> all = readAll(entries);
        if (!areMost(all, entries)) {
            return List.of();
        }
        List<Reading> sure = all.stream()
                .filter(readings -> readings.size() == 1)
                .map(readings -> readings.get(0))
                .toList();
        double usualId = median(sure.stream().mapToDouble(CanvasLayout::idSize));
        double usualFileId =
                median(sure.stream().filter(one -> one.file != null).mapToDouble(one -> size(one.fileId)));
        // The ids of one class are of about one size.
        Comparator<Reading> oddness = Comparator.comparingDouble(one ->
                distance(idSize(one), usualId) + (one.file == null ? 0 : distance(size(one.fileId), usualFileId)));
        Map<String, List<Reading>> byStudent = all.stream()
                .map(readings -> Collections.min(readings, oddness))
                .collect(Collectors.groupingBy(Reading::id, LinkedHashMap::new, Collectors.toList()));
        return byStudent.values().stream()
                .map(own -> submission(own, entries, named))
                .toList();
    }

    private static List<List<Reading>> readAll(Map<String, Path> entries) {
        return entries.keySet().stream()
                .filter(name -> !Files.isDirectory(entries.get(name)))
                .map(CanvasLayout::read)
                .filter(readings -> !readings.isEmpty())
                .toList();
    }

    private static List<Reading> read(String entry) {
        Matcher anonymous = ANONYMOUS.matcher(entry);
        if (anonymous.matches()) {
            return List.of(reading(entry, anonymous.group(2), anonymous, 3));
        }
        List<Reading> readings = new ArrayList<>();
        Matcher rest = AFTER_NAME.matcher(entry);
        for (int at = 0; at < entry.length(); at++) {
            if (rest.region(at, entry.length()).matches()) {
                readings.add(reading(entry, entry.substring(0, at), rest, 2));
                at = rest.start(2);
            }
        }
        return readings;
    }

    /** @param id the group of the student's id, which those of the file's id and name follow */
    private static Reading reading(String entry, String person, Matcher match, int id) {
        long fileId = match.group(id + 1) == null ? 0 : Long.parseLong(match.group(id + 1));
        return new Reading(entry, person, match.group(1) != null, match.group(id), fileId, match.group(id + 2));
    }

    private static double idSize(Reading reading) {
        return reading.id.matches("\\d{1,18}") ? size(Long.parseLong(reading.id)) : 0;
    }

    private static double size(long id) {
        return Math.log1p((double) id);
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    private static double distance(double value, double usual) {
        return Double.isNaN(usual) ? 0 : Math.abs(value - usual);
    }

    private static Submission submission(List<Reading> own, Map<String, Path> entries, NamedFiles named) {
        Reading first = own.get(0);
        List<String> remarks = new ArrayList<>(first.late ? List.of("Handed in late.") : List.of());
        List<CanvasNames.Upload> newestFirst = own.stream()
                .filter(one -> one.file != null)
                .sorted(Comparator.comparingLong(Reading::fileId).reversed())
                .map(one -> new CanvasNames.Upload(one.file, entries.get(one.entry)))
                .toList();
        Map<String, Path> files = CanvasNames.restore(newestFirst, named, remarks::add);
        own.forEach(one -> entries.remove(one.entry));
        String name = first.person.isEmpty() ? first.id : Text.composed(first.person);
        Student student = new Student(name, Map.of("id", first.id), remarks, Map.of(Student.CANVAS_ID, first.id));
        return new Submission(
                first.id, List.of(student), files, newestFirst.size() < own.size() ? "a text or a link" : null);
    }
}
