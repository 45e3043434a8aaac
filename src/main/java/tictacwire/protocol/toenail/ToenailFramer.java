package tictacwire.protocol.toenail;

import java.util.List;
import java.util.regex.Pattern;
import tictacwire.wire.LineFramer;

/** Lines, but the specification names no terminator: the next verb ends a message too. */
final class ToenailFramer extends LineFramer {
    private static final int VERB = 4;
    private static final List<String> STARTS =
            List.of("CONN", "CONF", "CSID:", "PLAY:", "TURN:", "RJCT:", "DCON:", "ENDG:");

    /** The messages whose last field is one character. */
    private static final Pattern COMPLETE = Pattern.compile("(?:TURN|CONF|CONN|PLAY|ENDG|DCON):\\w+:\\w+:\\w");

    ToenailFramer() {
        super(text -> text.endsWith(":")
                || text.endsWith("\r")
                || STARTS.stream().anyMatch(start -> start.startsWith(text) && !start.equals(text)));
    }

    @Override
    protected boolean isComplete(String text) {
        return COMPLETE.matcher(text).matches();
    }

    @Override
    protected boolean startsMessage(int index, int available) {
        if (index < VERB || at(index) < 'C') {
            return false;
        }
        for (String start : STARTS) {
            int matched = 0;
            while (matched < start.length()
                    && index + matched < available
                    && at(index + matched) == start.charAt(matched)) {
                matched++;
            }
            if (matched == start.length()) {
                return true;
            }
        }
        return false;
    }
}
