package tictacwire.classroom;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import tictacwire.referee.Rule;
import tictacwire.traffic.decode.FlowState;
import tictacwire.traffic.recording.Flow;

/** How much of one flow has been counted, and on whose tile. */
final class FlowProgress {
    Tile tile;
    /** Unseen breaches that move with the flow to its next tile. */
    Map<Rule, Integer> carried = Map.of();
    /** Whether the teacher has taken its player off the wall. */
    boolean dismissed;
    /** For a flood: whether its start has been read. */
    boolean sampled;

    private boolean counted;
    private long bytes;
    private int messages;
    private int games;
    private final Map<Rule, Integer> breaches = new HashMap<>(0);

    /** What is new since the last count. */
    record Increase(int flows, long bytes, int messages, int games, Map<Rule, Integer> breaches) {}

    Set<Rule> brokenRules() {
        return breaches.keySet();
    }

    /** A decoder that is made again from a trimmed history counts less, and nothing is taken back for that. */
    Increase advance(Flow flow, FlowState state) {
        Map<Rule, Integer> broken = new HashMap<>(0);
        state.breaches().forEach((rule, count) -> {
            int before = breaches.getOrDefault(rule, 0);
            if (count > before) {
                broken.put(rule, count - before);
                breaches.put(rule, count);
            }
        });
        int newMessages = Math.max(0, state.messages() - messages);
        int newGames = Math.max(0, state.games() - games);
        Increase increase = new Increase(counted ? 0 : 1, flow.byteCount() - bytes, newMessages, newGames, broken);
        counted = true;
        bytes += increase.bytes();
        messages += increase.messages();
        games += increase.games();
        return increase;
    }
}
