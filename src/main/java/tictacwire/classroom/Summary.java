package tictacwire.classroom;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tictacwire.referee.Rule;
import tictacwire.traffic.recording.Event;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Side;

/** The totals of one class. They outlast the flows that they were counted from. */
public final class Summary {
    private static final int MAX_PROBLEMS = 10;
    private static final int MAX_HALF_COUNTED = 1000;

    private final long since = Event.now() / 1000;
    private final Map<String, Totals> protocols = new HashMap<>();
    private final Map<Rule, Breaches> rules = new HashMap<>();
    /** Games of two players that one of the two flows has reported, with that one's protocol. */
    private final Map<Set<String>, String> halfCounted = new LinkedHashMap<>();

    private int games;

    /** In the shape that programs get as JSON, like the two below. */
    public record Totals(String protocol, int flows, int games, long messages, long bytes) {
        Totals plus(Totals more) {
            return new Totals(
                    protocol, flows + more.flows, games + more.games, messages + more.messages, bytes + more.bytes);
        }
    }

    /** @param flow the latest that broke the rule */
    public record CommonProblem(String rule, String ruleText, Side side, int players, int count, String flow) {}

    /** @param uncounted flows that came faster than they could be read */
    public record View(
            long since, int players, int games, List<Totals> protocols, List<CommonProblem> problems, long uncounted) {}

    private static final class Breaches {
        /** A tile keeps its place, and another gets it only after a long absence. */
        final BitSet places = new BitSet();

        int count;
        String flow;
    }

    /**
     * @param tile null when the wall is full
     * @param partner the other player's flow, or null
     */
    void add(Flow flow, Tile tile, FlowProgress.Increase increase, Flow partner) {
        String protocol = flow.protocol().id();
        String countedAs = partner == null ? null : pairUp(Set.copyOf(List.of(flow.id(), partner.id())), protocol);
        games += increase.games() - (countedAs == null ? 0 : 1);
        int protocolsGames = increase.games() - (protocol.equals(countedAs) ? 1 : 0);
        Totals more = new Totals(protocol, increase.flows(), protocolsGames, increase.messages(), increase.bytes());
        protocols.merge(protocol, more, Totals::plus);
        increase.breaches().forEach((rule, count) -> {
            Breaches breaches = rules.computeIfAbsent(rule, unused -> new Breaches());
            breaches.places.set(tile == null ? 0 : tile.place);
            breaches.count += count;
            breaches.flow = flow.id();
        });
    }

    /** The protocol under which the other flow has counted this game, or null if this one is the first. */
    private String pairUp(Set<String> pair, String protocol) {
        String countedAs = halfCounted.remove(pair);
        if (countedAs == null) {
            halfCounted.put(pair, protocol);
        }
        if (halfCounted.size() > MAX_HALF_COUNTED) {
            halfCounted.remove(halfCounted.keySet().iterator().next());
        }
        return countedAs;
    }

    View view(int players, long uncounted) {
        List<Totals> totals = protocols.values().stream()
                .sorted(Comparator.comparingInt(Totals::games).reversed().thenComparing(Totals::protocol))
                .toList();
        List<CommonProblem> problems = rules.entrySet().stream()
                .map(entry -> problem(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingInt(CommonProblem::players)
                        .thenComparingInt(CommonProblem::count)
                        .reversed()
                        .thenComparing(CommonProblem::rule))
                .limit(MAX_PROBLEMS)
                .toList();
        return new View(since, players, games, totals, problems, uncounted);
    }

    private static CommonProblem problem(Rule rule, Breaches breaches) {
        return new CommonProblem(
                rule.id(), rule.text(), rule.side(), breaches.places.cardinality(), breaches.count, breaches.flow);
    }
}
