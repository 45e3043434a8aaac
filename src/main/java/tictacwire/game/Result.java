package tictacwire.game;

/** How a game ended for one player. */
public enum Result {
    WIN,
    LOSS,
    DRAW
}
