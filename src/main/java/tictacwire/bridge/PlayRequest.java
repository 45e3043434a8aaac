package tictacwire.bridge;

import java.util.List;
import java.util.Map;
import tictacwire.game.Level;
import tictacwire.machine.Protocol;
import tictacwire.net.address.Address;
import tictacwire.net.address.Route;

/**
 * What a browser asks for.
 *
 * @param level the bot's strength, or null to play a person
 * @param invite a code shared with that person, or null for anyone
 * @param seatToken a secret of the browser's with which it can come back, or null
 * @param player a secret of the browser's that stays the same from game to game, or null
 * @param lesson the cells that the hosted bot takes first, in a game that is a lesson's; or null
 * @param pace milliseconds between the moves that a bot makes for this player, or {@link #BY_HAND}
 */
public record PlayRequest(
        Protocol protocol,
        Map<String, String> options,
        Route route,
        Level level,
        String invite,
        String name,
        Address peer,
        String seatToken,
        String player,
        List<Integer> lesson,
        boolean manual,
        int pace) {
    public static final int BY_HAND = -1;

    boolean wantsPerson() {
        return level == null;
    }
}
