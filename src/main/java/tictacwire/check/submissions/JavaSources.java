package tictacwire.check.submissions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import tictacwire.wire.Text;

/** javac stops at one letter that is not in its encoding, even in a comment. As an escape, a letter fits every encoding. */
final class JavaSources {
    private static final int MAX_BYTES = 4 << 20;

    private JavaSources() {}

    /** Rewrites the sources of our copy in ASCII, and says whether any needed it. */
    static boolean escapeLetters(CodeFinder copy) throws IOException {
        boolean changed = false;
        for (Path file : copy.files().toList()) {
            boolean isSource = FileNames.of(file).endsWith(".java") && !Files.isSymbolicLink(file);
            changed |= isSource && Files.size(file) <= MAX_BYTES && escapeLettersIn(file);
        }
        return changed;
    }

    private static boolean escapeLettersIn(Path file) throws IOException {
        String text = Text.utf8OrWindows(Files.readAllBytes(file));
        if (FileNames.isAscii(text)) {
            return false;
        }
        StringBuilder ascii = new StringBuilder();
        text.replace("\ufeff", "")
                .chars()
                .forEach(c -> ascii.append(c < 128 ? Character.toString(c) : "\\u%04x".formatted(c)));
        Files.writeString(file, ascii);
        return true;
    }
}
