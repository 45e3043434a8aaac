package tictacwire.classroom;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import tictacwire.game.Ticket;
import tictacwire.machine.Protocol;
import tictacwire.referee.Rule;
import tictacwire.referee.Scene;
import tictacwire.traffic.decode.FlowState;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.recording.Flows;

/** One player on the wall: their place, their latest game, and their problems. */
public final class Tile {
    /** A player who has gone is dimmed after this, which is longer than the pause between two games. */
    private static final long AWAY_MICROS = 10_000_000;

    /** An old connection's goodbyes may overlap the new one by this much. */
    private static final long OVERLAP_MICROS = 250_000;

    final int place;
    /** The same for all flows of one player. */
    final String identity;

    String name = "";
    /** 2 for the second player with this name, and so on. */
    int namesake = 1;

    boolean removed;

    private final Map<Flow, Game> open = new LinkedHashMap<>();
    /** The first flow that broke each rule since the teacher last saw it broken. */
    private final Map<Rule, Unseen> unseen = new LinkedHashMap<>();

    private Game last;
    private int games;
    private int problems;
    private String problemFlow;

    /** It holds no flow, so that one can be forgotten while its player stays. */
    private record Game(
            String flow,
            String protocol,
            Flow.Source source,
            Scene scene,
            boolean waiting,
            Flow.Opponent opponent,
            long bytes,
            long startedMicros,
            long latestMicros) {}

    private record Unseen(String flow, int count) {}

    /**
     * The shape that programs get as JSON.
     *
     * @param problemFlow the first flow with a problem that has not been seen, or else the latest with any; or null
     * @param problem the text of the first rule that has not been seen broken, or null
     */
    public record View(
            int place,
            String name,
            int namesake,
            Flow.Source source,
            String flow,
            String protocol,
            Scene scene,
            boolean connected,
            boolean away,
            boolean waiting,
            Flow.Opponent opponent,
            long bytes,
            int games,
            int problems,
            int unseen,
            String problemFlow,
            String problem,
            boolean pinned) {}

    Tile(int place, String identity) {
        this.place = place;
        this.identity = identity;
    }

    void show(Flow flow, FlowState state, boolean isOpen) {
        Ticket ticket = flow.ticket();
        Game game = new Game(
                flow.id(),
                flow.protocol().id(),
                flow.origin().source(),
                state.scene(),
                ticket != null && ticket.isWaiting(),
                flow.opponent(),
                flow.byteCount(),
                flow.startedMicros(),
                flow.latestMicros());
        if (isOpen) {
            open.put(flow, game);
            return;
        }
        open.remove(flow);
        boolean worthShowing = last != null || !name.isEmpty() || state.problems() > 0 || hasPlayed(flow, state);
        if (worthShowing && (last == null || last.startedMicros() <= game.startedMicros())) {
            last = game;
        }
    }

    private static boolean hasPlayed(Flow flow, FlowState state) {
        Scene scene = state.scene();
        return flow.protocol().kind() == Protocol.Kind.RAW
                ? flow.byteCount() > 0
                : state.games() > 0 || (scene.you() != null && scene.board().count(scene.you()) > 0);
    }

    /** The flow was forgotten before its end could be read. */
    void close(Flow flow) {
        Game game = open.remove(flow);
        last = game != null && (!name.isEmpty() || problems > 0) ? game : last;
    }

    /** The flow is another player's after all. Returns the breaches that go with it. */
    Map<Rule, Integer> release(Flow flow) {
        open.remove(flow);
        Map<Rule, Integer> breaches = new LinkedHashMap<>();
        unseen.forEach((rule, first) -> {
            if (first.flow().equals(flow.id())) {
                breaches.put(rule, first.count());
                problems -= first.count();
            }
        });
        unseen.keySet().removeAll(breaches.keySet());
        problemFlow = problems == 0 ? null : problemFlow;
        return breaches;
    }

    /** True for a visitor who gave no name and did nothing, such as a port scanner. */
    boolean isEmpty() {
        return open.isEmpty() && last == null;
    }

    boolean isConnected() {
        return !open.isEmpty();
    }

    String protocol() {
        return shown().protocol();
    }

    long latestMicros() {
        return shown().latestMicros();
    }

    /** Whether this player had finished playing when the flow began. */
    boolean isFreeFor(Flow next) {
        long limit = next.startedMicros() + OVERLAP_MICROS;
        return (last == null || last.latestMicros() < limit)
                && open.values().stream().allMatch(game -> game.scene().isOver() && game.latestMicros() < limit);
    }

    /** Whether the flow plays on beside a newer one, which was taken for the same player's. */
    boolean isSharedBy(Flow flow, FlowState state) {
        return !state.scene().isOver()
                && open.values().stream()
                        .anyMatch(game -> game.startedMicros() > flow.startedMicros()
                                && flow.latestMicros() > game.startedMicros() + OVERLAP_MICROS);
    }

    void count(Flow flow, int newGames, Map<Rule, Integer> breaches) {
        games += newGames;
        breaches.forEach((rule, count) -> {
            problems += count;
            problemFlow = flow.id();
            Unseen first = unseen.getOrDefault(rule, new Unseen(flow.id(), 0));
            unseen.put(rule, new Unseen(first.flow(), first.count() + count));
        });
    }

    boolean hasUnseen() {
        return !unseen.isEmpty();
    }

    Set<String> unseenFlows() {
        return unseen.values().stream().map(Unseen::flow).collect(Collectors.toSet());
    }

    /** The teacher has looked at a flow. The same mistake in this player's other games needs no second look. */
    void seen(String flow, Set<Rule> broken) {
        unseen.entrySet().removeIf(entry -> entry.getValue().flow().equals(flow) || broken.contains(entry.getKey()));
    }

    void forgetProblems() {
        unseen.clear();
    }

    View view(Flows flows, long now) {
        Game game = shown();
        Flow flow = flows.get(game.flow());
        Map.Entry<Rule, Unseen> first =
                unseen.isEmpty() ? null : unseen.entrySet().iterator().next();
        return new View(
                place,
                name,
                namesake,
                game.source(),
                game.flow(),
                game.protocol(),
                game.scene(),
                isConnected(),
                !isConnected() && now - game.latestMicros() > AWAY_MICROS,
                game.waiting(),
                game.opponent(),
                game.bytes(),
                games,
                problems,
                unseen.values().stream().mapToInt(Unseen::count).sum(),
                first == null ? problemFlow : first.getValue().flow(),
                first == null ? null : first.getKey().text(),
                flow != null && flow.isPinned());
    }

    private Game shown() {
        return open.isEmpty() ? last : Collections.max(open.values(), Comparator.comparingLong(Game::startedMicros));
    }
}
