package tictacwire.traffic.tap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tictacwire.wire.Text;

/**
 * Bytes on their way through a lane.
 *
 * @param shown the same bytes with any secret masked
 * @param spans where they come from, in order; several once reads have been joined
 */
record Chunk(byte[] real, byte[] shown, List<Span> spans) {
    /**
     * @param offset among the bytes that the lane has read
     * @param replaced whether the bytes stand for the message at the offset, and not for any one place in it
     */
    record Span(long offset, int length, boolean replaced) {}

    static Chunk read(byte[] real, byte[] shown, long offset) {
        return new Chunk(real, shown, List.of(new Span(offset, real.length, false)));
    }

    static Chunk join(List<Chunk> chunks) {
        return new Chunk(
                Text.join(chunks.stream().map(Chunk::real).toList()),
                Text.join(chunks.stream().map(Chunk::shown).toList()),
                chunks.stream().flatMap(chunk -> chunk.spans.stream()).toList());
    }

    long offset() {
        return spans.get(0).offset();
    }

    /** Counts the objects around the bytes too, since a chunk may be a single byte. */
    int weight() {
        return real.length + 64 * spans.size();
    }

    Chunk replacedBy(byte[] newReal, byte[] newShown) {
        return new Chunk(newReal, newShown, List.of(new Span(offset(), newReal.length, true)));
    }

    Chunk part(int start, int end) {
        List<Span> inside = new ArrayList<>(1);
        int at = 0;
        for (int i = 0; i < spans.size() && at < end; i++) {
            Span span = spans.get(i);
            int skipped = Math.max(0, start - at);
            int length = Math.min(end - at, span.length()) - skipped;
            if (length > 0) {
                inside.add(new Span(span.offset() + (span.replaced() ? 0 : skipped), length, span.replaced()));
            }
            at += span.length();
        }
        return new Chunk(Arrays.copyOfRange(real, start, end), Arrays.copyOfRange(shown, start, end), inside);
    }
}
