package tictacwire.traffic.capture;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tictacwire.machine.ConversationReader;
import tictacwire.machine.Protocol;
import tictacwire.net.address.Address;
import tictacwire.referee.Message;
import tictacwire.traffic.recording.Event;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;

/**
 * How well a conversation's first bytes read as one protocol.
 *
 * @param score 0 unless the evidence is enough to call it a game
 * @param beginsWell whether the first message is in its place, so that nothing went before it
 */
record ProtocolMatch(Protocol protocol, Address client, double score, boolean beginsWell) {
    /** So much of a side's bytes must be messages of the protocol. */
    private static final double MOSTLY = 0.5;

    /** Where a side has a message that is proof by itself, the rest may be a faulty program's. */
    private static final double PARTLY = 0.25;

    private static final int SAMPLE_BYTES = 32 * 1024;

    /** A side whose first messages all fail to fit is read no further. */
    private static final int MAX_MISMATCHES = 100;

    private static final class Counts {
        int bytes;
        int fitting;
        int evidence;
        int mismatches;
        boolean proven;

        double share() {
            return bytes == 0 ? 0 : (double) fitting / bytes;
        }
    }

    static ProtocolMatch of(Protocol protocol, Address client, List<Event> events) {
        List<Message> messages = new ArrayList<>();
        Map<Side, Counts> bySide = Map.of(CLIENT, new Counts(), SERVER, new Counts());
        ConversationReader reader = new ConversationReader(protocol, message -> {
            messages.add(message);
            count(bySide.get(message.from()), message, protocol.evidence(message));
        });
        int left = SAMPLE_BYTES;
        for (Event event : events) {
            Counts counts = bySide.get(event.from());
            if (event.kind() == Event.Kind.GAP) {
                reader.lose(event.from());
            } else if (event.kind() == Event.Kind.DATA
                    && left > 0
                    && (counts.mismatches < MAX_MISMATCHES || counts.proven)) {
                reader.read(event.from(), Arrays.copyOf(event.bytes(), Math.min(left, event.bytes().length)));
                left -= event.bytes().length;
            }
        }
        reader.cut(Framer.Pause.END);
        Counts up = bySide.get(CLIENT);
        Counts down = bySide.get(SERVER);
        boolean proven = Stream.of(up, down).anyMatch(counts -> counts.proven && counts.share() >= PARTLY);
        // Hints add up to proof only if most of the bytes fit too.
        boolean hinted = up.evidence + down.evidence >= Protocol.PROOF
                && Stream.of(up, down).allMatch(counts -> counts.bytes == 0 || counts.share() > MOSTLY);
        long sound = messages.stream()
                .filter(message -> message.isDistinctive() && !message.isRejected())
                .count();
        double fit = up.share() + down.share() + (proven ? 1 : 0) + sound / 10.0;
        double score = proven || hinted ? fit : 0;
        boolean beginsWell = !messages.isEmpty() && messages.get(0).problems().isEmpty();
        return new ProtocolMatch(protocol, client, score, beginsWell);
    }

    private static void count(Counts counts, Message message, int evidence) {
        boolean fits = evidence > 0 || message.isDistinctive();
        int length = message.bytes().length;
        if (!message.is(Message.FILLER) || length > 2) {
            counts.bytes += length;
            counts.fitting += fits ? length : 0;
            counts.mismatches += fits ? 0 : 1;
        }
        counts.evidence += evidence;
        counts.proven |= evidence >= Protocol.PROOF;
    }
}
