package tictacwire.traffic.capture;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import tictacwire.wire.Text;

/** Reads a file up to a limit, through gzip. Any other packing is named. */
final class Decompressor {
    private static final int MAX_LAYERS = 3;
    private static final List<Format> UNREAD = List.of(
            new Format("28b52ffd", "Zstandard", "zstd -d"),
            new Format("04224d18", "LZ4", "lz4 -d"),
            new Format("02214c18", "LZ4", "lz4 -d"),
            new Format("fd377a58", "xz", "xz -d"),
            new Format("425a68", "bzip2", "bzip2 -d"),
            new Format("504b0304", "zip", "unzip"),
            new Format("377abcaf", "7-Zip", "7z x"),
            new Format("52617221", "RAR", "unrar x"));

    private record Format(String magic, String name, String command) {}

    private Decompressor() {}

    static byte[] read(InputStream in, int megabytes) throws IOException, BadCapture {
        int limit = megabytes << 20;
        byte[] bytes = in.readNBytes(limit + 1);
        for (int layer = 0;
                layer < MAX_LAYERS && bytes.length <= limit && magic(bytes).startsWith("1f8b");
                layer++) {
            bytes = gunzip(bytes, limit);
        }
        for (Format format : UNREAD) {
            if (magic(bytes).startsWith(format.magic())) {
                throw new BadCapture("The file is compressed with " + format.name()
                        + ", which is not read. Unpack it first: " + format.command() + " FILE");
            }
        }
        if (bytes.length > limit) {
            throw new BadCapture(
                    "The capture is over " + megabytes + " MB. Save only the game's packets, or raise --max-upload.");
        }
        return bytes;
    }

    private static String magic(byte[] bytes) {
        return Text.hex(Arrays.copyOf(bytes, Math.min(4, bytes.length)));
    }

    private static byte[] gunzip(byte[] bytes, int limit) throws IOException, BadCapture {
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        try (InputStream zipped = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            byte[] block = new byte[4096];
            for (int count; plain.size() <= limit && (count = zipped.read(block)) > 0; ) {
                plain.write(block, 0, count);
            }
        } catch (EOFException | ZipException e) {
            if (plain.size() == 0) {
                throw new BadCapture("The file is compressed with gzip, but damaged.");
            }
        }
        return plain.toByteArray();
    }
}
