package tictacwire.game;

import java.util.List;
import java.util.Random;

/** The strengths that a player can ask for. */
public enum Level {
    /** Plays any free cell, as the tlv specification's server does. */
    RANDOM,
    /** Takes a win, and otherwise plays anywhere. */
    EASY,
    /** Takes a win and blocks a loss. */
    MEDIUM,
    /** Never loses on 3x3. On larger boards it builds and breaks lines without a search. */
    PERFECT;

    public static Level parse(String name) {
        for (Level level : values()) {
            if (level.name().equalsIgnoreCase(name.strip())) {
                return level;
            }
        }
        throw new IllegalArgumentException(
                "'" + name + "' is no bot strength. Choose random, easy, medium or perfect.");
    }

    public Bot bot(Random random) {
        return board -> {
            List<Integer> cells = candidates(board);
            return cells.get(random.nextInt(cells.size()));
        };
    }

    /** The moves from which this bot picks one at random. */
    public List<Integer> candidates(Board board) {
        if (this == RANDOM) {
            return board.freeCells();
        }
        List<Integer> wins = Tactics.completing(board, board.turn());
        if (!wins.isEmpty()) {
            return wins;
        }
        if (this == EASY) {
            return board.freeCells();
        }
        List<Integer> blocks = Tactics.completing(board, board.turn().other());
        if (!blocks.isEmpty()) {
            return blocks;
        }
        if (board.size() > Board.CLASSIC.size()) {
            return Tactics.promising(board, this == PERFECT ? 1.0 : 0.6);
        }
        return this == PERFECT ? Minimax.bestMoves(board) : board.freeCells();
    }
}
