package tictacwire.classroom;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.EnumMap;
import java.util.Map;
import java.util.WeakHashMap;
import tictacwire.traffic.Services;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.tap.Faults;
import tictacwire.wire.Side;

/** The faults on every player's flow, also on those that begin later. Changed on the loop. */
public final class ClassFaults {
    private static final Map<Side, Faults.Settings> NONE =
            Map.of(CLIENT, Faults.Settings.NONE, SERVER, Faults.Settings.NONE);

    private final Services services;
    /** What each flow was last given, so that a player's own change lasts until the teacher's next. */
    private final Map<Flow, Map<Side, Faults.Settings>> given = new WeakHashMap<>();

    private volatile Map<Side, Faults.Settings> settings = NONE;

    ClassFaults(Services services) {
        this.services = services;
    }

    public Map<Side, Faults.Settings> settings() {
        return settings;
    }

    /** Returns how many running flows it reached. */
    public int apply(Faults.Change change) {
        Map<Side, Faults.Settings> next = new EnumMap<>(settings);
        next.putAll(change.settings());
        settings = next;
        int reached = 0;
        for (Flow flow : services.flows().newestFirst()) {
            if (isAffected(flow) && flow.isConnected()) {
                reached += applyTo(flow, change) ? 1 : 0;
            }
        }
        return reached;
    }

    int lift() {
        return apply(new Faults.Change(NONE, null, null));
    }

    void connected(Flow flow) {
        // A flow that was given settings has faults, so flows without any need no look-up.
        if ((flow.faults() != null || !settings.equals(NONE))
                && isAffected(flow)
                && !settings.equals(given.getOrDefault(flow, NONE))) {
            applyTo(flow, new Faults.Change(settings, null, null));
        }
    }

    private boolean applyTo(Flow flow, Faults.Change change) {
        if (flow.faults() == null && settings.equals(NONE) && change.next() == null && change.abruptly() == null) {
            return true;
        }
        try {
            Faults.of(flow, services.faultSeed()).apply(change);
            given.put(flow, settings);
            return true;
        } catch (IllegalArgumentException e) {
            // This flow has too many faults waiting, or ended with its opponent's; the others still get theirs.
            return false;
        }
    }

    /** A practice port's own faults are the test. */
    private static boolean isAffected(Flow flow) {
        return Wall.shows(flow) && flow.origin().source() != Flow.Source.PRACTICE;
    }
}
