package tictacwire.check.submissions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.PasswordRequiredException;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** Reads the entries of a zip, a tarball or a 7z file. Its first bytes tell which it is, since files get renamed. */
final class Archive {
    /** A jar or a Word file is a zip too, and must stay one. */
    private static final Pattern ENDING =
            Pattern.compile("(?is)(.+?)(\\.tar(-\\d+)?)?\\.(zip|tar|t?gz|t?bz2|t?xz|7z|rar)");

    private static final int MAX_MEMORY_KB = 128 * 1024;
    private static final int TAR_BLOCK = 512;

    /** The library says that it can read these methods of a zip, but needs native code for them. */
    private static final Set<Integer> ZSTANDARD = Set.of(20, 93);

    private static final Map<String, String> COMPRESSIONS = Map.of(
            "\u001f\u008b", CompressorStreamFactory.GZIP,
            "BZh", CompressorStreamFactory.BZIP2,
            "\u00fd7zXZ", CompressorStreamFactory.XZ);

    private Archive() {}

    /** Takes the entries in their order. Each name has slashes between its parts. */
    interface Visitor {
        void folder(String name) throws IOException;

        void file(String name, InputStream content) throws IOException;

        /** @param target from the archive's top */
        void link(String name, String target) throws IOException;
    }

    static boolean isNamedAsOne(String name) {
        return ENDING.matcher(name).matches();
    }

    static String withoutEnding(String name) {
        return ENDING.matcher(name).replaceFirst("$1");
    }

    /** @throws IOException with a sentence for the user */
    static void read(Path file, Visitor visitor) throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(file);
                InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            String start = peek(in);
            Optional<String> compression = COMPRESSIONS.keySet().stream()
                    .filter(start::startsWith)
                    .findAny()
                    .map(COMPRESSIONS::get);
            if (isTar(start)) {
                readTar(in, visitor);
            } else if (start.startsWith("PK")) {
                readZip(channel, visitor);
            } else if (start.startsWith("7z")) {
                readSevenZip(channel, visitor);
            } else if (compression.isPresent()) {
                readCompressed(in, compression.get(), withoutEnding(FileNames.of(file)), visitor);
            } else if (start.startsWith("Rar!")) {
                throw new Refusal("It is a RAR archive, which Tictacwire cannot open.");
            } else {
                throw new Refusal(start.isEmpty() ? "The file is empty." : "It is no zip, tar or 7z archive.");
            }
        } catch (Refusal | CancellationException e) {
            throw e;
        } catch (PasswordRequiredException e) {
            throw new IOException("It has a password.", e);
        } catch (IOException | RuntimeException e) {
            // On damaged input the library throws unchecked exceptions too.
            throw new IOException("It is damaged or cut short.", e);
        }
    }

    private static String peek(InputStream in) throws IOException {
        in.mark(TAR_BLOCK);
        String start = new String(in.readNBytes(TAR_BLOCK), ISO_8859_1);
        in.reset();
        return start;
    }

    private static boolean isTar(String start) {
        return TarArchiveInputStream.matches(start.getBytes(ISO_8859_1), start.length()) && !start.startsWith("PK\3\4");
    }

    private static void readCompressed(InputStream packed, String compression, String name, Visitor visitor)
            throws IOException {
        try (InputStream in = new BufferedInputStream(
                new CompressorStreamFactory(true, MAX_MEMORY_KB).createCompressorInputStream(compression, packed))) {
            if (isTar(peek(in))) {
                readTar(in, visitor);
            } else {
                visitor.file(name, in);
            }
        }
    }

    private static void readZip(SeekableByteChannel channel, Visitor visitor) throws IOException {
        try (ZipFile zip = ZipFile.builder().setSeekableByteChannel(channel).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                boolean unicode = entry.getNameSource() == ZipArchiveEntry.NameSource.UNICODE_EXTRA_FIELD;
                String name =
                        (unicode ? entry.getName() : FileNames.decode(entry.getRawName(), true)).replace('\\', '/');
                if (name.endsWith("/")) {
                    visitor.folder(name);
                } else if (entry.getGeneralPurposeBit().usesEncryption()) {
                    throw new Refusal("It has a password.");
                } else if (!zip.canReadEntryData(entry) || ZSTANDARD.contains(entry.getMethod())) {
                    throw new Refusal("It is packed by a method that Tictacwire cannot read.");
                } else {
                    readZipEntry(zip, entry, name, visitor);
                }
            }
        }
    }

    private static void readZipEntry(ZipFile zip, ZipArchiveEntry entry, String name, Visitor visitor)
            throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            if (entry.isUnixSymlink()) {
                visitor.link(name, besides(name, FileNames.decode(in.readNBytes(TAR_BLOCK), true)));
                return;
            }
            visitor.file(name, in);
            boolean wasRead = in.read() < 0;
            if (wasRead && in.getChecksum().getValue() != entry.getCrc()) {
                throw new Refusal("It is damaged: " + name + " has a wrong checksum.");
            }
        }
    }

    private static void readTar(InputStream in, Visitor visitor) throws IOException {
        TarArchiveInputStream tar = new TarArchiveInputStream(in, ISO_8859_1.name());
        for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
            String name = tarName(entry.getName());
            if (entry.isDirectory()) {
                visitor.folder(name);
            } else if (entry.isSymbolicLink()) {
                visitor.link(name, besides(name, tarName(entry.getLinkName())));
            } else if (entry.isLink()) {
                visitor.link(name, tarName(entry.getLinkName()));
            } else {
                visitor.file(name, tar);
            }
        }
    }

    /** An old header's name arrives as bytes, and a PAX header's as text. */
    private static String tarName(String name) {
        return ISO_8859_1.newEncoder().canEncode(name) ? FileNames.decode(name.getBytes(ISO_8859_1), false) : name;
    }

    private static void readSevenZip(SeekableByteChannel channel, Visitor visitor) throws IOException {
        try (SevenZFile archive = SevenZFile.builder()
                .setSeekableByteChannel(channel)
                .setMaxMemoryLimitKiB(MAX_MEMORY_KB)
                .get()) {
            for (SevenZArchiveEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
                String name =
                        Objects.requireNonNullElse(entry.getName(), "file").replace('\\', '/');
                if (entry.isDirectory()) {
                    visitor.folder(name);
                } else {
                    visitor.file(name, archive.getInputStream(entry));
                }
            }
        }
    }

    /** A symbolic link's target counts from the link's own folder. */
    static String besides(String link, String target) {
        return target.startsWith("/") ? "../" + target : link.substring(0, link.lastIndexOf('/') + 1) + target;
    }
}
