package tictacwire.classroom;

import tictacwire.game.Level;
import tictacwire.machine.Protocol;
import tictacwire.traffic.Services;

/**
 * What the class's code opens, in the shape that programs get as JSON.
 *
 * @param level the bot's strength, which counts only against the bot
 */
public record Activity(String protocol, Opponent opponent, Level level) {
    public enum Opponent {
        BOT,
        PAIRS
    }

    /** @throws IllegalArgumentException with a message for the user, when it cannot be played here */
    public static Activity of(Services services, Protocol protocol, Opponent opponent, Level level) {
        boolean pairs = opponent == Opponent.PAIRS;
        if (pairs && protocol.facts().seats().size() < 2) {
            throw new IllegalArgumentException(
                    "In " + protocol.id()
                            + " the client always has the same seat, so two clients cannot play each other. Choose the bot, or another protocol.");
        }
        if (pairs && protocol.players() == 1 && !services.dialer().isHosted(protocol)) {
            throw new IllegalArgumentException("In " + protocol.id()
                    + " the server itself is the opponent, and the upstream has no seat for a person. Choose the bot.");
        }
        return new Activity(protocol.id(), opponent, level);
    }
}
