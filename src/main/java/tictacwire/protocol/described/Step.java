package tictacwire.protocol.described;

import java.util.List;
import tictacwire.wire.Side;

/**
 * One message of an event.
 *
 * @param templates the one that we write, and then those that a reader also takes
 * @param joined whether it goes in one write with the step before it
 */
record Step(Side from, List<MessageTemplate> templates, boolean optional, boolean joined, int line) {
    MessageTemplate usual() {
        return templates.get(0);
    }
}
