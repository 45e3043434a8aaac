package tictacwire.traffic.decode;

import java.util.Arrays;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/**
 * Bytes that wait for the rest of their message.
 *
 * @param awaited the length that the message will have, or null when that is not known yet
 */
public record Unfinished(Side from, int length, Integer awaited, String hex, String text, String summary) {
    private static final int SHOWN = 200;

    static Unfinished in(Framer framer, Side from) {
        byte[] bytes = framer.waiting();
        byte[] shown = Arrays.copyOf(bytes, Math.min(bytes.length, SHOWN));
        int awaited = framer.awaited();
        String summary = awaited > 0
                ? bytes.length + " of " + awaited + " bytes"
                : Text.count(bytes.length, "byte") + " of an unfinished message";
        return new Unfinished(
                from, bytes.length, awaited > 0 ? awaited : null, Text.hex(shown), Text.escape(shown), summary);
    }
}
