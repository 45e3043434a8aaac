package tictacwire.check.submissions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static tictacwire.support.Archives.zip;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.support.Archives;
import tictacwire.support.Programs;
import tictacwire.support.Wait;

class UnpackerTest {
    @TempDir
    Path folder;

    private final Unpacker unpacker = new Unpacker(new Unpacker.Limits(1, 20));

    private List<String> unpack(Path archive) throws IOException {
        Path into = folder.resolve("a/b/into");
        unpacker.unpack(archive, into);
        try (Stream<Path> all = Files.walk(folder.resolve("a"))) {
            return all.filter(path -> !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS))
                    .map(path -> into.relativize(path) + "=" + Wait.unchecked(() -> Files.readString(path)))
                    .sorted()
                    .toList();
        }
    }

    private List<String> unpack(byte[] archive) throws IOException {
        return unpack(Files.write(folder.resolve("archive.zip"), archive));
    }

    @Test
    void nothingIsWrittenOutsideTheFolder() throws IOException {
        assertThat(unpack(zip("../up", "1", "x/../../../up", "2", "..\\up", "3", "/root", "4", "x/../ok", "5")))
                .containsExactly("ok=5", "root=4");
        assertThat(unpacker.leftOut())
                .hasValue(
                        "Left out: ../up (outside its folder), x/../../../up (outside its folder), ../up (outside its folder).");
    }

    @Test
    void anEntryThatCannotBeWrittenCostsNoOther() throws IOException {
        assertThat(unpack(zip("f", "1", "f/g", "2", "d/e", "3", "d", "4", "n".repeat(300), "5", "nul\0", "6")))
                .containsExactly("d/e=3", "f=1");
        assertThat(unpacker.leftOut().orElseThrow()).contains("f/g (its folder has the name of a file)", "and 1 more");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-cf", "-czf"})
    void aLinkBecomesACopyOrIsLeftOut(String flags) throws IOException {
        Path work = Archives.folder(folder.resolve("work"), "src/real", "1");
        Files.createSymbolicLink(work.resolve("soft"), Path.of("src/real"));
        Files.createLink(work.resolve("hard"), work.resolve("src/real"));
        Files.createSymbolicLink(
                work.resolve("out"), Archives.folder(folder, "secret", "2").resolve("secret"));
        Files.createSymbolicLink(work.resolve("up"), Path.of(".."));
        Programs.run("tar", flags, folder + "/lab.tgz", "-C", work.toString(), ".");
        assertThat(unpack(folder.resolve("lab.tgz"))).containsExactly("hard=1", "soft=1", "src/real=1");
        assertThat(unpacker.leftOut().orElseThrow()).contains("out (a link)", "up (a link)");
    }

    @Test
    void aSevenZipIsRead() throws IOException {
        Path file = Archives.folder(folder, "source", "1").resolve("source");
        try (SevenZOutputFile archive =
                new SevenZOutputFile(folder.resolve("lab.7z").toFile())) {
            archive.putArchiveEntry(archive.createArchiveEntry(file, "src/f"));
            archive.write(file);
            archive.closeArchiveEntry();
        }
        assertThat(unpack(folder.resolve("lab.7z"))).containsExactly("src/f=1");
    }

    @Test
    void theSizeIsCountedAsItIsWritten() {
        assertThatThrownBy(() -> unpack(zip("a", new byte[600_000], "b", new byte[600_000])))
                .hasMessage("It unpacks to more than 1 MB.");
    }

    @Test
    void foldersCountAsFiles() {
        assertThatThrownBy(() -> unpack(zip("d/".repeat(25) + "f", ""))).hasMessage("It holds more than 20 files.");
    }

    @ParameterizedTest
    @ValueSource(bytes = {14, 20, 93})
    void aMethodThatCannotBeReadIsNamed(byte method) {
        byte[] archive = zip("f", "1");
        archive[new String(archive, ISO_8859_1).indexOf("PK\1\2") + 10] = method;
        assertThatThrownBy(() -> unpack(archive)).hasMessage("It is packed by a method that Tictacwire cannot read.");
    }

    @Test
    void aWrongChecksumIsDamage() {
        byte[] archive = zip("f", "1");
        archive[new String(archive, ISO_8859_1).indexOf("PK\1\2") + 16]++;
        assertThatThrownBy(() -> unpack(archive)).hasMessage("It is damaged: f has a wrong checksum.");
    }
}
