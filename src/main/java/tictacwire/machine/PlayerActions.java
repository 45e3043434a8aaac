package tictacwire.machine;

import java.util.List;
import java.util.Map;

/** What a client lets its player do beside moving. The bridge offers these to the page. */
public interface PlayerActions {
    /** Those that are possible now. */
    default List<String> actions() {
        return List.of();
    }

    /**
     * Does one of the {@link #actions()}.
     *
     * @throws IllegalArgumentException with a message for the user, when a detail is missing or wrong
     */
    default void act(String action, Map<String, String> details) {
        throw new IllegalStateException("This protocol has moves only.");
    }

    /** What the page shows beside the board, as JSON; or null. */
    default Object surroundings() {
        return null;
    }
}
