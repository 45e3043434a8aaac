package tictacwire.traffic.decode;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tictacwire.wire.Side;

/** What a decoder has made: entries in order, and the latest fate of each message that has one. */
public final class Batch {
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Place, Fate> fates = new LinkedHashMap<>();

    private record Place(Side from, long offset) {}

    public List<Entry> entries() {
        return entries;
    }

    public List<Fate> fates() {
        return List.copyOf(fates.values());
    }

    /** Null for a message that arrived as and when it was sent. */
    public Fate fateOf(Entry.WireMessage wire) {
        Fate fate = fates.get(new Place(wire.from(), wire.offset()));
        return fate == null || fate.summary().isEmpty() ? null : fate;
    }

    public boolean isEmpty() {
        return entries.isEmpty() && fates.isEmpty();
    }

    public void clear() {
        entries.clear();
        fates.clear();
    }

    void add(Entry entry) {
        entries.add(entry);
    }

    void add(Fate fate) {
        fates.put(new Place(fate.from(), fate.offset()), fate);
    }
}
