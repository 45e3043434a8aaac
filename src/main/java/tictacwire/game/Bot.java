package tictacwire.game;

/** Picks a move for whoever is on turn. Runs on the thread that all games share, so it must be quick. */
@FunctionalInterface
public interface Bot {
    int choose(Board board);
}
