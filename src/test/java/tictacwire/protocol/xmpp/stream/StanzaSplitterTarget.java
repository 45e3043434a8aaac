package tictacwire.protocol.xmpp.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import tictacwire.wire.Text;

/** The fuzz target for a component link's bytes. */
public final class StanzaSplitterTarget {
    private StanzaSplitterTarget() {}

    /** The pieces are bounded, and the same however the bytes are read. */
    public static void split(byte[] bytes) {
        List<String> atOnce = new ArrayList<>();
        List<String> bytewise = new ArrayList<>();
        new StanzaSplitter(64).feed(bytes, piece -> atOnce.add(piece.bytes() == null ? "" : Text.hex(piece.bytes())));
        StanzaSplitter splitter = new StanzaSplitter(64);
        for (byte one : bytes) {
            splitter.feed(
                    new byte[] {one}, piece -> bytewise.add(piece.bytes() == null ? "" : Text.hex(piece.bytes())));
        }
        assertThat(atOnce).isEqualTo(bytewise).allMatch(hex -> hex.length() <= 128);
    }
}
