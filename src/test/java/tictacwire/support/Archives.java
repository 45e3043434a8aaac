package tictacwire.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes zips and folders from pairs of a name and its content, which is a text or bytes. */
public final class Archives {
    private Archives() {}

    public static byte[] zip(Object... pairs) {
        return zipWithNamesIn(UTF_8, pairs);
    }

    public static byte[] zipWithNamesIn(Charset charset, Object... pairs) {
        return Wait.unchecked(() -> {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ZipOutputStream zip = new ZipOutputStream(bytes, charset)) {
                for (int i = 0; i < pairs.length; i += 2) {
                    zip.putNextEntry(new ZipEntry((String) pairs[i]));
                    zip.write(bytes(pairs[i + 1]));
                }
            }
            return bytes.toByteArray();
        });
    }

    /** The names must be ASCII, since the tests may run without a locale. */
    public static Path folder(Path top, Object... pairs) {
        return Wait.unchecked(() -> {
            for (int i = 0; i < pairs.length; i += 2) {
                Path file = top.resolve((String) pairs[i]);
                Files.createDirectories(file.getParent());
                Files.write(file, bytes(pairs[i + 1]));
            }
            return top;
        });
    }

    private static byte[] bytes(Object content) {
        return content instanceof String text ? text.getBytes(UTF_8) : (byte[]) content;
    }
}
