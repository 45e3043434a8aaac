package tictacwire.check.batch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import tictacwire.check.Report;
import tictacwire.check.Student;
import tictacwire.check.gradebook.Gradebook;
import tictacwire.check.program.SocketTable;
import tictacwire.check.report.HtmlReport;
import tictacwire.check.report.Results;
import tictacwire.check.submissions.Export;
import tictacwire.check.submissions.GradescopeMetadata;
import tictacwire.check.submissions.NamedFiles;
import tictacwire.check.submissions.Submission;
import tictacwire.check.submissions.Unpacker;
import tictacwire.support.Archives;
import tictacwire.support.Wait;
import tictacwire.wire.Text;

/** What must hold for any file that a class's run reads. {@code FuzzTargets} and {@link MarkingPropertiesTest} call these. */
public final class MarkingTargets {
    public static final Map<String, Consumer<byte[]>> ALL = Map.of(
            "archive", MarkingTargets::archive,
            "export", MarkingTargets::export,
            "gradescope", MarkingTargets::gradescope,
            "gradebook", MarkingTargets::gradebook,
            "progress", MarkingTargets::progress,
            "sockets", MarkingTargets::sockets);

    private static final String PROGRESS = "src/test/resources/progress/format-1.progress";

    private MarkingTargets() {}

    public static Map<String, byte[]> seeds() {
        return Map.of(
                "archive", Archives.zip("a/b", "1", "../c", "2", "a\\d/", ""),
                "export",
                        Text.bytes(
                                "a_LATE_1_2_S-1.java\nb_3_text.html\nanon_x_4_a (1).tar-1.gz\nA_1_assignsubmission_file_x"),
                "gradescope",
                        Text.bytes(
                                "s_1:\n  :submitters: &1\n  - :name: !binary QQ==\n    :sid: '1'\n...\ns_2:\n  :submitters: *1\n"),
                "gradebook",
                        Text.bytes(
                                "Identifier,ID,Group,Grade,Maximum grade\r\n\"Participant 1\",1, \"a\"\"\n\",\"2,5\",20\nPoints Possible"),
                "progress", Wait.unchecked(() -> Files.readAllBytes(Path.of(PROGRESS))),
                "sockets", Text.bytes("0: 0101007F:044E 00000000:0000 0A 0:0 0:0 0 0 0 219 1"));
    }

    private interface InFolder {
        void run(Path folder) throws IOException;
    }

    private static void inFolder(InFolder work) {
        Wait.unchecked(() -> {
            Path folder = Files.createTempDirectory("fuzz");
            try {
                work.run(folder);
            } finally {
                PathUtils.deleteDirectory(folder);
            }
            return null;
        });
    }

    /** It is refused with a sentence, or unpacked. Nothing but plain files lands anywhere but in its folder. */
    private static void archive(byte[] bytes) {
        inFolder(folder -> {
            Path file = Files.write(folder.resolve("a.zip"), bytes);
            Path into = folder.resolve("x/y/into");
            try {
                new Unpacker(new Unpacker.Limits(1, 50)).unpack(file, into);
            } catch (IOException e) {
                assertThat(e.getMessage()).endsWith(".");
            }
            try (Stream<Path> all = Files.walk(folder)) {
                assertThat(all)
                        .allMatch(path -> !Files.isSymbolicLink(path)
                                && (path.equals(file) || path.startsWith(into) || into.startsWith(path)));
            }
        });
    }

    /** Each line names a file. Every one of them is in a submission, or is spoken of. */
    private static void export(byte[] bytes) {
        inFolder(folder -> {
            List<String> names = new String(bytes, ISO_8859_1)
                    .lines()
                    .filter(name -> name.matches("[ -.0-~]{3,100}"))
                    .distinct()
                    .limit(8)
                    .toList();
            names.forEach(name -> Archives.folder(folder, name, ""));
            List<String> notes = new ArrayList<>();
            try (Export export = new Export(new NamedFiles(List.of(new String(bytes, ISO_8859_1))), notes::add)) {
                List<Submission> all = export.read(folder, path -> false);
                assertThat(all.stream().map(Submission::key)).doesNotHaveDuplicates();
                long told = all.stream()
                        .mapToLong(one -> one.unread() != null
                                ? names.size()
                                : one.files().size()
                                        + one.students().get(0).remarks().size())
                        .sum();
                assertThat(told + notes.size()).isGreaterThanOrEqualTo(names.size());
            } catch (IllegalArgumentException e) {
                assertThat(e).hasMessageContaining("has no sub-folder");
            }
        });
    }

    private static void gradescope(byte[] bytes) {
        try {
            assertThat(GradescopeMetadata.read(new ByteArrayInputStream(bytes)).values())
                    .noneMatch(List::isEmpty);
        } catch (IOException e) {
            assertThat(e).hasMessage("It is not valid YAML.");
        }
    }

    /** It is refused with a reason, or a row without a score leaves it as it was, but for a new column. */
    private static void gradebook(byte[] bytes) {
        List<Student> students = Stream.of(Student.MOODLE_ID, Student.CANVAS_ID, Student.FOLDER)
                .map(label -> new Student("a", Map.of(), List.of(), Map.of(label, "1")))
                .toList();
        List<String> notes = new ArrayList<>();
        Gradebook gradebook;
        try {
            gradebook = new Gradebook(bytes, new Gradebook.Columns(null, null), students, false, notes::add);
        } catch (IllegalArgumentException e) {
            assertThat(e)
                    .isExactlyInstanceOf(IllegalArgumentException.class)
                    .message()
                    .isNotBlank();
            return;
        }
        byte[] filled = gradebook
                .fill(Collections.nCopies(students.size(), Report.notChecked("line", "No.")), 10)
                .file();
        assertThat(Arrays.equals(filled, bytes)).isEqualTo(!notes.get(0).endsWith("a new column, \"Tictacwire\"."));
    }

    /** Whatever is taken from it can be written as a page. */
    private static void progress(byte[] bytes) {
        inFolder(folder -> {
            Optional<Report> report = find(Files.write(folder.resolve("progress"), bytes), "ann");
            if (report.isPresent()) {
                StringWriter page = new StringWriter();
                HtmlReport.write(new Results(List.of(report.get()), Results.Kind.SUBMISSIONS, null, false), page);
                assertThat(page.toString()).endsWith("</html>\n");
            }
        });
    }

    /** The report that a progress file holds under a key, whose digest is the word "same". */
    public static Optional<Report> find(Path file, String key) throws IOException {
        ProgressFile progress = new ProgressFile(file, note -> {});
        progress.load();
        return progress.find(key, () -> "same").map(Task.Outcome::report);
    }

    private static void sockets(byte[] bytes) {
        assertThat(SocketTable.parse(new String(bytes, ISO_8859_1)))
                .allMatch(row -> row.file().matches("socket:\\[\\d+]"));
    }
}
