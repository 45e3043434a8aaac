package tictacwire.protocol.xmpp.rooms;

import static tictacwire.protocol.xmpp.stream.StanzaError.refuseIf;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import tictacwire.protocol.xmpp.stream.Jid;
import tictacwire.protocol.xmpp.stream.StanzaError;

/** The rooms that are kept although nobody is in them: saved, or loaded and not yet entered. */
final class SavedRooms {
    private static final int MAX_ROOMS = 100;
    private static final int MAX_FOR_EACH_OWNER = 5;
    private static final long MAX_MILLIS = 24 * 3600 * 1000L;
    private static final int MAX_INVITED = 50;

    private final LongSupplier clock;
    private final UserRouter router;
    private final Consumer<Room> dropped;
    private final Map<Room, Saved> kept = new LinkedHashMap<>();

    private record Saved(long since, List<Jid> occupants) {}

    SavedRooms(LongSupplier clock, UserRouter router, Consumer<Room> dropped) {
        this.clock = clock;
        this.router = router;
        this.dropped = dropped;
    }

    boolean keeps(Room room) {
        return kept.containsKey(room);
    }

    void entered(Room room) {
        kept.remove(room);
    }

    /** The oldest come first. */
    void dropExpired() {
        while (!kept.isEmpty()
                && clock.getAsLong() - kept.values().iterator().next().since() > MAX_MILLIS) {
            drop(kept.keySet().iterator().next());
        }
    }

    private void drop(Room room) {
        kept.remove(room);
        dropped.accept(room);
    }

    void save(Room room) throws StanzaError {
        refuseIf(room.match.isLocked(), "not-allowed", "The room is not configured yet.");
        List<Room> others =
                kept.keySet().stream().filter(other -> !other.equals(room)).toList();
        Room ownerOffline = others.stream()
                .filter(other -> !router.reaches(other.owner))
                .findFirst()
                .orElse(null);
        long ofOwner =
                others.stream().filter(other -> other.owner.equals(room.owner)).count();
        boolean full = (others.size() >= MAX_ROOMS && ownerOffline == null) || ofOwner >= MAX_FOR_EACH_OWNER;
        String limits = "The service keeps " + MAX_ROOMS + " saved rooms, and " + MAX_FOR_EACH_OWNER + " of one owner.";
        refuseIf(full, "resource-constraint", limits);
        if (others.size() >= MAX_ROOMS) {
            drop(ownerOffline);
        }
        Saved earlier = kept.remove(room);
        List<Jid> present = room.occupants().stream()
                .filter(occupant -> !occupant.isGuest())
                .sorted(Comparator.comparing(occupant -> occupant.role == null))
                .limit(MAX_INVITED)
                .map(occupant -> occupant.users.get(0).jid)
                .toList();
        kept.put(room, new Saved(clock.getAsLong(), earlier == null ? present : earlier.occupants()));
        room.emptyAndSave();
    }

    /** @param agreed runs before anybody is invited back */
    void load(Room room, Runnable agreed) throws StanzaError {
        refuseIf(!room.saved, "not-allowed", "The room is not saved.");
        room.saved = false;
        agreed.run();
        for (Jid former : kept.get(room).occupants()) {
            router.deliver(former, MessageRelay.invitation(room, room.owner, "The saved match goes on."));
        }
    }
}
