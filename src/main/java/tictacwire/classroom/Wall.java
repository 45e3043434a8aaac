package tictacwire.classroom;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tictacwire.referee.Scene;
import tictacwire.traffic.decode.FlowState;
import tictacwire.traffic.recording.Event;
import tictacwire.traffic.recording.Flow;

/** Decides whose flow is whose, and gives each player a place that stays theirs. */
final class Wall {
    /** Ten times what a screen holds. */
    private static final int MAX_TILES = 600;

    /** How long a program has to state its name, or an old connection with the same name to close. */
    private static final long SETTLE_MICROS = 1_500_000;

    /** Longer than a lecture. */
    private static final long ABSENCE_MICROS = 90 * 60 * 1_000_000L;

    private final NavigableMap<Integer, Tile> places = new TreeMap<>();

    /** Whether the flow is a player's, and not one that Tictacwire makes by itself. */
    static boolean shows(Flow flow) {
        return switch (flow.origin().source()) {
            case BROWSER, TCP, WEBSOCKET, PRACTICE -> true;
            case BOT, LESSON, CHECK, CAPTURE -> false;
        };
    }

    Collection<Tile> tiles() {
        return places.values();
    }

    /** Brings the flow's tile up to date. Returns false while it is too early to tell whose flow it is. */
    boolean update(Flow flow, FlowState state, FlowProgress progress, boolean isOpen) {
        String name = state.playerName(flow.origin());
        String identity = identity(flow.origin(), name);
        boolean hasToken = flow.origin().player() != null;
        Tile tile = progress.tile;
        if (tile != null
                && (tile.removed
                        || !tile.identity.equals(identity)
                        || (!hasToken && isOpen && tile.isSharedBy(flow, state)))) {
            progress.carried = tile.release(flow);
            progress.tile = null;
            removeIfEmpty(tile);
        }
        if (progress.tile == null) {
            List<Tile> sameIdentity = tiles().stream()
                    .filter(one -> one.identity.equals(identity))
                    .toList();
            String protocol = flow.protocol().id();
            Tile own = sameIdentity.stream()
                    .filter(one -> hasToken || one.isFreeFor(flow))
                    .max(Comparator.comparing((Tile one) -> one.protocol().equals(protocol))
                            .thenComparingLong(Tile::latestMicros))
                    .orElse(null);
            boolean mayStateName = !hasToken
                    && name.isEmpty()
                    && !flow.origin().isOurClient()
                    && state.scene().phase() == Scene.Phase.CONNECTING;
            if (isOpen
                    && Event.now() - flow.startedMicros() < SETTLE_MICROS
                    && (mayStateName || (own == null && !sameIdentity.isEmpty()))) {
                return false;
            }
            progress.tile = own != null ? own : add(identity);
            if (progress.tile != null) {
                rename(progress.tile, name);
                progress.tile.count(flow, 0, progress.carried);
                progress.carried = Map.of();
            }
        }
        if (progress.tile != null) {
            progress.tile.show(flow, state, isOpen);
        }
        return true;
    }

    void removeIfEmpty(Tile tile) {
        if (tile.isEmpty()) {
            remove(tile);
        }
    }

    void remove(Tile tile) {
        tile.removed = true;
        places.remove(tile.place, tile);
    }

    void removeLongGone() {
        long limit = Event.now() - ABSENCE_MICROS;
        gone().filter(tile -> tile.latestMicros() < limit).toList().forEach(this::remove);
    }

    private Stream<Tile> gone() {
        return tiles().stream().filter(tile -> !tile.isConnected() && !tile.hasUnseen());
    }

    /** A browser proves who it is. A program is known by its name and its machine. */
    private static String identity(Flow.Origin origin, String name) {
        if (origin.player() != null) {
            return origin.player();
        }
        return origin.peer().host() + " " + (name.isEmpty() ? origin.source() : "named " + name);
    }

    /** Null when the wall is full of players who are here. */
    private Tile add(String identity) {
        if (places.size() >= MAX_TILES) {
            gone().min(Comparator.comparingLong(Tile::latestMicros)).ifPresent(this::remove);
        }
        int place = 1;
        for (int taken : places.keySet()) {
            place += taken == place ? 1 : 0;
        }
        if (place > MAX_TILES) {
            return null;
        }
        Tile tile = new Tile(place, identity);
        places.put(place, tile);
        return tile;
    }

    private void rename(Tile tile, String name) {
        if (name.equals(tile.name)) {
            return;
        }
        Set<Integer> taken = tiles().stream()
                .filter(other -> other != tile && !name.isEmpty() && other.name.equals(name))
                .map(other -> other.namesake)
                .collect(Collectors.toSet());
        tile.name = name;
        tile.namesake = 1;
        while (taken.contains(tile.namesake)) {
            tile.namesake++;
        }
    }
}
