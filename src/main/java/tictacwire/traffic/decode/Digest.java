package tictacwire.traffic.decode;

import java.util.List;
import java.util.Map;
import tictacwire.referee.Rule;
import tictacwire.referee.Scene;

/**
 * Where a flow stands.
 *
 * @param problems the breaches, and one more for a suspicion that may yet be withdrawn
 * @param breaches how often each rule was broken
 * @param games how many were played to a result
 * @param beganMicros when the latest game began, or 0
 * @param statedName the name that the client gave itself on the wire, or nothing
 */
public record Digest(
        Scene scene,
        int messages,
        int problems,
        Map<Rule, Integer> breaches,
        int games,
        String latest,
        long beganMicros,
        String statedName,
        List<Unfinished> unfinished) {}
