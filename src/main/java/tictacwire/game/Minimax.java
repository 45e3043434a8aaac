package tictacwire.game;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Solves 3x3. The table holds at most the 5,478 positions that play can reach. */
final class Minimax {
    private static final Map<Board, Integer> VALUES = new ConcurrentHashMap<>();

    private Minimax() {}

    static List<Integer> bestMoves(Board board) {
        int best = value(board);
        return board.freeCells().stream()
                .filter(cell -> -value(board.play(cell)) == best)
                .toList();
    }

    /** 1, 0 or -1 for the seat on turn. */
    private static int value(Board board) {
        Integer known = VALUES.get(board);
        if (known != null) {
            return known;
        }
        int value = -1;
        Result result = board.result(board.turn());
        if (result == Result.DRAW) {
            value = 0;
        } else if (result == null) {
            for (int cell : board.freeCells()) {
                value = Math.max(value, -value(board.play(cell)));
            }
        }
        VALUES.put(board, value);
        return value;
    }
}
