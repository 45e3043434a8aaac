package tictacwire.machine;

import java.util.Set;
import java.util.function.LongSupplier;
import tictacwire.game.Lobby;

/**
 * What hosted servers share.
 *
 * @param gamesPerConnection games or rooms that one connection may have at once
 * @param switches settings that only some protocol reads
 * @param clock milliseconds that never run backward
 */
public record Hosting(
        Lobby lobby,
        long handshakeMillis,
        long idleMillis,
        int gamesPerConnection,
        Set<String> switches,
        LongSupplier clock) {
    public static final int HANDSHAKE_SECONDS = 120;
    public static final int IDLE_SECONDS = 1800;
    public static final int GAMES_PER_CONNECTION = 32;
    public static final String NO_CHAT = "no-chat";

    /** For a server that lives for one short game, in which time stands still. */
    public static Hosting standard(Lobby lobby) {
        return new Hosting(
                lobby, HANDSHAKE_SECONDS * 1000L, IDLE_SECONDS * 1000L, GAMES_PER_CONNECTION, Set.of(), () -> 0);
    }

    public boolean allowsChat() {
        return !switches.contains(NO_CHAT);
    }
}
