package tictacwire.game;

import java.util.List;

/** Who moves first. Each protocol names the marks its own way. */
public enum Seat {
    FIRST,
    SECOND;

    public static final List<Seat> EITHER = List.of(FIRST, SECOND);

    public Seat other() {
        return this == FIRST ? SECOND : FIRST;
    }

    /** How a {@link Board} stores this seat's mark. */
    char digit() {
        return this == FIRST ? '1' : '2';
    }
}
