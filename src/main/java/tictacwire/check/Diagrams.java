package tictacwire.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import tictacwire.traffic.export.Diagram;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Text;

/**
 * The diagrams of one report. A class's reports are all held until the end, so they keep no flows.
 *
 * @param gzipped the SVG of each, by the id of its flow
 */
public record Diagrams(Map<String, byte[]> gzipped) {
    public static final Diagrams NONE = new Diagrams(Map.of());

    /** A flood is evidence too, but its diagram would be the whole page. */
    private static final int MAX_EVENTS = 120;

    static Diagrams of(Stream<Flow> flows) {
        return new Diagrams(flows.filter(
                        flow -> flow.events().size() <= MAX_EVENTS && flow.byteCount() < Connection.MAX_BYTES / 16)
                .distinct()
                .collect(Collectors.toMap(Flow::id, flow -> pack(new Diagram(flow, null).svg()))));
    }

    private static byte[] pack(String svg) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(Text.bytes(svg));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Empty for a verdict that has none. */
    public String svg(Verdict verdict) throws IOException {
        byte[] packed = verdict.evidence() == null
                ? null
                : gzipped.get(verdict.evidence().flow());
        if (packed == null) {
            return "";
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
