package tictacwire.check.submissions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Pattern;
import tictacwire.wire.Text;

/**
 * File names in any encoding, under any locale. Java turns a name into text by the locale, and spoils the letters that do
 * not fit. A path keeps its own bytes, though, and so does its URI.
 */
public final class FileNames {
    private static final boolean NAMES_ARE_BYTES = File.separatorChar == '/';
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final Charset DOS = Charset.forName("IBM850");
    private static final Pattern UNLIKELY = Pattern.compile("[^\\p{ASCII}\\p{L}]|\\p{Ll}(?!\\p{ASCII})\\p{Lu}");

    private FileNames() {}

    /** The last part of a path, as its owner wrote it. */
    static String of(Path path) {
        String name = path.getFileName().toString();
        if (NAMES_ARE_BYTES && !isAscii(name)) {
            String escaped = path.toUri().getRawPath().replaceFirst("/$", "").replaceFirst(".*/", "");
            name = decode(
                    URLDecoder.decode(escaped.replace("+", "%2B"), ISO_8859_1).getBytes(ISO_8859_1), false);
        }
        return name;
    }

    /** A file in a folder, named in UTF-8 whatever the locale. */
    public static Path in(Path folder, String name) {
        if (!NAMES_ARE_BYTES || isAscii(name)) {
            return folder.resolve(name);
        }
        String escaped = HexFormat.of().withPrefix("%").formatHex(Text.bytes(name));
        return folder.resolve(Path.of(URI.create("file:///" + escaped)).getFileName());
    }

    /** Whether a program can be started in this folder: its name must get through the locale unharmed. */
    static boolean fitsLocale(Path folder) {
        try {
            Path real = folder.toRealPath();
            return real.equals(Path.of(real.toString()));
        } catch (IOException | InvalidPathException e) {
            return false;
        }
    }

    /**
     * UTF-8, or else the western code page that gives the likelier letters.
     *
     * @param zipped whether the name comes from a zip, where Windows writes the DOS code page
     */
    static String decode(byte[] name, boolean zipped) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(name)).toString();
        } catch (CharacterCodingException e) {
            String usual = new String(name, zipped ? DOS : WINDOWS);
            String other = new String(name, zipped ? WINDOWS : DOS);
            return UNLIKELY.matcher(other).results().count()
                            < UNLIKELY.matcher(usual).results().count()
                    ? other
                    : usual;
        }
    }

    static boolean isAscii(String name) {
        return name.chars().allMatch(c -> c < 128);
    }
}
