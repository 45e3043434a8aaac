package tictacwire.protocol.toenail;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import tictacwire.game.Player;

/** Hands out hexadecimal ids that count up from a random start. An id only means something on its own connection. */
final class IdGenerator {
    private final Map<Player, String> games = new HashMap<>();
    private long next;

    IdGenerator(Random random) {
        next = 0x100L + random.nextInt(0xe00);
    }

    String next() {
        return Long.toHexString(next++).toUpperCase(Locale.ROOT);
    }

    /** The id of a game that has just begun: the same for both players if both are ours. */
    String forGame(Player player, boolean bothOurs) {
        String shared = games.remove(player.opponent());
        if (shared != null) {
            return shared;
        }
        String id = next();
        if (bothOurs) {
            games.put(player, id);
        }
        return id;
    }
}
