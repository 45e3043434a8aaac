package tictacwire.check.submissions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tictacwire.check.program.Program;
import tictacwire.wire.Text;

/**
 * Writes archives and folders into a folder of ours, within limits. It makes only plain files and folders, never a link,
 * so nothing that it writes can lead outside.
 */
public final class Unpacker {
    private static final int MAX_DEPTH = 40;
    private static final int MAX_NAME_BYTES = 255;
    private static final int NAMED = 3;

    /** What a system or Git adds beside the work. javac takes the files of macOS for source code. */
    private static final Pattern NO_WORK =
            Pattern.compile("(?s)__MACOSX|\\.DS_Store|\\._.*|Thumbs\\.db|desktop\\.ini|\\.git");

    /** How the programs and object files of Linux, macOS and Windows begin. */
    private static final Pattern COMPILED =
            Pattern.compile("(?s)(\u007fELF|(\u00cf\u00fa\u00ed\u00fe|MZ\u0090\u0000)).*");

    private static final FileTime LONG_AGO = FileTime.from(Instant.parse("2000-01-01T00:00:00Z"));

    private final FileTime now = FileTime.fromMillis(System.currentTimeMillis() - 2000);
    private final Limits limits;
    private boolean foreignPrograms;
    private final List<String> leftOut = new ArrayList<>();
    private long bytes;
    private int files;

    /** @param files folders count too */
    public record Limits(int megabytes, int files) {
        public static final Limits EXPORT = new Limits(4096, 500_000);
        public static final Limits SUBMISSION = new Limits(256, 20_000);
    }

    public Unpacker(Limits limits) {
        this.limits = limits;
    }

    static boolean isNoWork(String name) {
        return NO_WORK.matcher(name).matches();
    }

    /** @throws IOException with a sentence for the user */
    public void unpack(Path archive, Path folder) throws IOException {
        Writer writer = new Writer(folder);
        Archive.read(archive, writer);
        writer.copyLinkedFiles();
    }

    /** Copies a file under a name, or what a folder holds. */
    void copy(Path source, String name, Path folder) throws IOException {
        Writer writer = new Writer(folder);
        copy(source.toRealPath(), name, writer);
        writer.copyLinkedFiles();
    }

    private void copy(Path source, String name, Writer writer) throws IOException {
        if (Files.isSymbolicLink(source)) {
            writer.link(
                    name, Archive.besides(name, Files.readSymbolicLink(source).toString()));
        } else if (Files.isDirectory(source)) {
            writer.folder(name);
            for (Path entry : Folders.list(source)) {
                String inner = FileNames.of(entry);
                if (!isNoWork(inner)) {
                    copy(entry, name + "/" + inner, writer);
                }
            }
        } else if (Files.isRegularFile(source)) {
            try (InputStream in = Files.newInputStream(source)) {
                writer.file(name, in);
            }
        }
    }

    /** Whether a file that was compiled for macOS or Windows has been written. */
    boolean hasForeignPrograms() {
        return foreignPrograms;
    }

    /** A sentence on the entries that were not written, if there were any. */
    Optional<String> leftOut() {
        if (leftOut.isEmpty()) {
            return Optional.empty();
        }
        String more = leftOut.size() > NAMED ? ", and " + (leftOut.size() - NAMED) + " more" : "";
        return Optional.of("Left out: " + String.join(", ", leftOut.subList(0, Math.min(NAMED, leftOut.size()))) + more
                + ".");
    }

    private final class Writer implements Archive.Visitor {
        private final Path top;
        private final Map<String, String> links = new LinkedHashMap<>();

        Writer(Path top) throws IOException {
            this.top = Files.createDirectories(top);
        }

        @Override
        public void folder(String name) throws IOException {
            place(name, true);
        }

        @Override
        public void file(String name, InputStream content) throws IOException {
            Path file = place(name, false);
            if (file == null) {
                return;
            }
            byte[] buffer = new byte[16 * 1024];
            PushbackInputStream whole = new PushbackInputStream(content, 4);
            byte[] start = whole.readNBytes(4);
            whole.unread(start);
            try (OutputStream out = open(file)) {
                for (int count; (count = whole.read(buffer)) >= 0; ) {
                    bytes += count;
                    if (bytes > (long) limits.megabytes << 20) {
                        throw new Refusal("It unpacks to more than " + limits.megabytes + " MB.");
                    }
                    write(out, buffer, count);
                }
            }
            // Whatever the order of the entries, make must see that what was handed in compiled is out of date.
            Matcher compiled = COMPILED.matcher(new String(start, ISO_8859_1));
            Files.setLastModifiedTime(file, compiled.matches() ? LONG_AGO : now);
            foreignPrograms |= compiled.matches() && compiled.group(2) != null;
            // Windows and the learning platforms lose the right to run a script.
            if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
            }
        }

        @Override
        public void link(String name, String target) throws IOException {
            count();
            links.put(name, target);
        }

        /** A link to a file of the same archive becomes a copy of that file. */
        void copyLinkedFiles() throws IOException {
            for (Map.Entry<String, String> link : links.entrySet()) {
                Path target = resolve(parts(link.getValue()));
                if (target != null && !target.equals(resolve(parts(link.getKey()))) && Files.isRegularFile(target)) {
                    try (InputStream in = Files.newInputStream(target)) {
                        file(link.getKey(), in);
                    }
                } else {
                    leaveOut(link.getKey(), "a link");
                }
            }
        }

        /** Makes the folders for an entry, and gives its path; null for one that is not to be written. */
        private Path place(String name, boolean isFolder) throws IOException {
            count();
            List<String> parts = parts(name);
            if (parts != null && (parts.isEmpty() || parts.stream().anyMatch(Unpacker::isNoWork))) {
                return null;
            }
            Path path = resolve(parts);
            if (path == null) {
                leaveOut(name, parts == null ? "outside its folder" : "an unusable name");
                return null;
            }
            Path folder = isFolder ? path : path.getParent();
            for (Path above = folder; !Files.isDirectory(above); above = above.getParent()) {
                if (Files.exists(above)) {
                    leaveOut(name, "its folder has the name of a file");
                    return null;
                }
                if (!above.equals(path)) {
                    count();
                }
            }
            if (!isFolder && Files.isDirectory(path)) {
                leaveOut(name, "a folder has its name");
                return null;
            }
            Files.createDirectories(folder);
            return path;
        }

        private Path resolve(List<String> parts) {
            if (parts == null
                    || parts.size() > MAX_DEPTH
                    || parts.stream().anyMatch(part -> Text.bytes(part).length > MAX_NAME_BYTES)) {
                return null;
            }
            try {
                Path path = top;
                for (String part : parts) {
                    path = FileNames.in(path, part);
                }
                // On Windows a part such as C: starts a path of its own.
                return path.normalize().startsWith(top.normalize()) ? path : null;
            } catch (IllegalArgumentException e) {
                return null;
            }
        }
    }

    /** Null for a name that leads out of its folder. */
    private static List<String> parts(String name) {
        List<String> parts = new ArrayList<>();
        for (String part : name.split("/", -1)) {
            if (part.equals("..")) {
                if (parts.isEmpty()) {
                    return null;
                }
                parts.remove(parts.size() - 1);
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return parts;
    }

    private void count() throws Refusal {
        if (Program.isExiting()) {
            throw new CancellationException("The check was interrupted.");
        }
        if (++files > limits.files) {
            throw new Refusal(String.format(Locale.ROOT, "It holds more than %,d files.", limits.files));
        }
    }

    private void leaveOut(String name, String why) {
        leftOut.add(Text.clip(name.replaceFirst("^/", ""), 80) + " (" + why + ")");
    }

    /** A full disk must not be reported as a damaged archive. */
    private static OutputStream open(Path file) throws Refusal {
        try {
            return Files.newOutputStream(file);
        } catch (IOException e) {
            throw cannotWrite(e);
        }
    }

    private static void write(OutputStream out, byte[] buffer, int count) throws Refusal {
        try {
            out.write(buffer, 0, count);
        } catch (IOException e) {
            throw cannotWrite(e);
        }
    }

    private static Refusal cannotWrite(IOException cause) {
        return new Refusal(
                "The temporary folder cannot be written: " + Text.clip(String.valueOf(cause.getMessage()), 200) + ".");
    }
}
