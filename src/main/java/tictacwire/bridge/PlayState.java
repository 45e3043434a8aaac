package tictacwire.bridge;

import java.util.List;
import tictacwire.referee.Scene;
import tictacwire.traffic.recording.Flow;

/**
 * What a browser is told of its game.
 *
 * @param ending why the game ended, or null
 * @param again whether a further game can start on this connection
 * @param opponent null unless our own lobby has paired the player with a person
 * @param actions what the player can do now beside moving
 * @param surroundings what the protocol has around the game, or null
 */
public record PlayState(
        Scene scene,
        String ending,
        boolean waiting,
        boolean manual,
        boolean again,
        Flow.Opponent opponent,
        List<String> actions,
        Object surroundings) {}
