package tictacwire.check.server.steering;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tictacwire.game.Board;
import tictacwire.game.Level;
import tictacwire.game.Seat;

/** A 3x3 position in the graph of all that play can reach, with what common ways of playing would do in it. */
public final class Position {
    static final int STYLES = 6;
    /** In the order of their indexes: each comes after all that can follow it. */
    static final Map<Board, Position> ALL = new LinkedHashMap<>();

    static {
        build(Board.CLASSIC);
    }

    final Board board;
    final int index;
    final Seat turn;
    /** The free cells, or none when the game is over. */
    final int[] cells;
    /** The index of the position after each of those cells. */
    final int[] next;
    /** For each style, the cells between which it chooses, as bits. */
    final int[] choices;

    private Position(Board board) {
        this.board = board;
        turn = board.turn();
        List<Integer> free = board.isOver() ? List.of() : board.freeCells();
        cells = free.stream().mapToInt(Integer::intValue).toArray();
        next = free.stream().mapToInt(cell -> build(board.play(cell))).toArray();
        index = ALL.size();
        choices = free.isEmpty() ? new int[0] : choicesByStyle(board, free);
    }

    /** The styles are our bots' levels, always the first free cell, and always the last. */
    private static int[] choicesByStyle(Board board, List<Integer> free) {
        Stream<List<Integer>> levels = Stream.of(Level.values()).map(level -> level.candidates(board));
        Stream<List<Integer>> inOrder = Stream.of(free.subList(0, 1), free.subList(free.size() - 1, free.size()));
        return Stream.concat(levels, inOrder)
                .mapToInt(cells -> cells.stream().mapToInt(cell -> 1 << cell).sum())
                .toArray();
    }

    private static int build(Board board) {
        if (!ALL.containsKey(board)) {
            ALL.put(board, new Position(board));
        }
        return ALL.get(board).index;
    }

    /** Null for a board that is larger, or that play cannot reach. */
    public static Position of(Board board) {
        return ALL.get(board);
    }
}
