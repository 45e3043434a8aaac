package tictacwire.game;

/** How a game ended for one player. */
public enum Result {
    WIN,
    LOSS,
    DRAW;

    /** The same ending for the other player. */
    public Result opposite() {
        return switch (this) {
            case WIN -> LOSS;
            case LOSS -> WIN;
            case DRAW -> DRAW;
        };
    }
}
