package tictacwire.game;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Judges cells by the lines through them: one pass over the lines, however large the board. */
final class Tactics {
    private Tactics() {}

    /** The cells that would give a seat a line at once. */
    static List<Integer> completing(Board board, Seat seat) {
        Set<Integer> cells = new TreeSet<>();
        for (int[] line : board.lines()) {
            if (count(board, line, seat) == board.strike() - 1) {
                Arrays.stream(line).filter(board::isFree).forEach(cells::add);
            }
        }
        return List.copyOf(cells);
    }

    /** The free cells whose worth is at least the given share of the best one's. */
    static List<Integer> promising(Board board, double share) {
        double[] worth = new double[board.size() + 1];
        Seat me = board.turn();
        for (int[] line : board.lines()) {
            int mine = count(board, line, me);
            int theirs = count(board, line, me.other());
            double value = (theirs == 0 ? 1.2 * Math.pow(6, mine) : 0) + (mine == 0 ? Math.pow(6, theirs) : 0);
            for (int cell : line) {
                worth[cell] += value;
            }
        }
        List<Integer> free = board.freeCells();
        double best = free.stream().mapToDouble(cell -> worth[cell]).max().orElseThrow();
        return free.stream().filter(cell -> worth[cell] >= best * share).toList();
    }

    private static int count(Board board, int[] line, Seat seat) {
        int count = 0;
        for (int cell : line) {
            if (board.at(cell) == seat) {
                count++;
            }
        }
        return count;
    }
}
