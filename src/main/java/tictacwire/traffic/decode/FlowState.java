package tictacwire.traffic.decode;

import java.util.List;
import java.util.Map;
import tictacwire.referee.Rule;
import tictacwire.referee.Scene;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Text;

/**
 * Where a flow stands.
 *
 * @param problems the breaches, and one more for a suspicion that may yet be withdrawn
 * @param breaches how often each rule was broken
 * @param games how many were played to a result
 * @param beganMicros when the latest game began, or 0
 * @param statedName the name that the client gave itself on the wire, or nothing
 */
public record FlowState(
        Scene scene,
        int messages,
        int problems,
        Map<Rule, Integer> breaches,
        int games,
        String latest,
        long beganMicros,
        String statedName,
        List<Unfinished> unfinished) {
    /** Decodes what is new in the flow. Never call it on the loop. */
    public static FlowState of(Flow flow) {
        return of(flow, Decoder.MAX_MESSAGES);
    }

    /** @param most how many further messages to decode */
    public static FlowState of(Flow flow, int most) {
        return flow.cachedReader(Decoder.class, () -> new Decoder(flow, null)).stateAfter(most);
    }

    /** The name that was given with the connection, or else one that a program stated on the wire, or nothing. */
    public String playerName(Flow.Origin origin) {
        // Where a protocol needs a name, our own client makes one up.
        return origin.name().isEmpty() && !origin.isOurClient() && origin.source() != Flow.Source.BOT
                ? Text.cleanName(statedName, Text.MAX_NAME)
                : origin.name();
    }
}
