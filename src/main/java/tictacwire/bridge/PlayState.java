package tictacwire.bridge;

import tictacwire.traffic.recording.Flow;
import tictacwire.referee.Scene;
/**
 * What a browser is told of its game.
 *
 * @param again whether a further game can start on this connection
 * @param opponent null unless our own lobby has paired the player with a person
 */
public record PlayState(Scene scene, boolean waiting, boolean manual, boolean again, Flow.Opponent opponent) {}
