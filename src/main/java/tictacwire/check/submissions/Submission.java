package tictacwire.check.submissions;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;
import tictacwire.check.Student;
import tictacwire.wire.Text;

/**
 * The files that one student, or one group, has handed in.
 *
 * @param key tells it from the others in every run on the same export
 * @param files each file or folder by the name that it is to have; the empty name for a folder that holds the work
 * @param unread what was handed in beside files, such as a text; or null
 */
public record Submission(String key, List<Student> students, Map<String, Path> files, String unread) {
    /** Changes when a file does. A folder that is checked where it lies is changed by its build too. */
    public String digest() throws IOException {
        MessageDigest digest = DigestUtils.getSha256Digest();
        for (Map.Entry<String, Path> file : files.entrySet()) {
            add(file.getKey(), file.getValue().toRealPath(), digest);
        }
        return Text.hex(digest.digest());
    }

    private static void add(String name, Path path, MessageDigest digest) throws IOException {
        digest.update(Text.bytes(name + "\0"));
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            for (Path entry : Folders.list(path)) {
                if (!Unpacker.isNoWork(FileNames.of(entry))) {
                    add(name + "/" + FileNames.of(entry), entry, digest);
                }
            }
        } else if (Files.isRegularFile(path)) {
            try (InputStream in = new DigestInputStream(Files.newInputStream(path), digest)) {
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
    }
}
