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
final class Unpacking {
    private static final int MAX_LAYERS = 3;
    private static final List<Packing> UNREAD = List.of(
            new Packing("28b52ffd", "Zstandard", "zstd -d"),
            new Packing("04224d18", "LZ4", "lz4 -d"),
            new Packing("02214c18", "LZ4", "lz4 -d"),
            new Packing("fd377a58", "xz", "xz -d"),
            new Packing("425a68", "bzip2", "bzip2 -d"),
            new Packing("504b0304", "zip", "unzip"),
            new Packing("377abcaf", "7-Zip", "7z x"),
            new Packing("52617221", "RAR", "unrar x"));

    private record Packing(String magic, String name, String command) {}

    private Unpacking() {}

    static byte[] read(InputStream in, int megabytes) throws IOException, BadCapture {
        int limit = megabytes << 20;
        byte[] bytes = in.readNBytes(limit + 1);
        for (int layer = 0;
                layer < MAX_LAYERS && bytes.length <= limit && magic(bytes).startsWith("1f8b");
                layer++) {
            bytes = gunzip(bytes, limit);
        }
        for (Packing packing : UNREAD) {
            if (magic(bytes).startsWith(packing.magic())) {
                throw new BadCapture("The file is compressed with " + packing.name()
                        + ", which is not read. Unpack it first: " + packing.command() + " FILE");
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
