package tictacwire.game;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A position. Cells count from 1, row by row.
 *
 * @param strike the length of a winning line
 * @param cells one character a cell: '.' free, '1' the first seat, '2' the second
 */
public record Board(int rows, int cols, int strike, String cells) {
    public static final int MIN_SIDE = 3;
    public static final int MAX_SIDE = 10;
    public static final Board CLASSIC = empty(3, 3, 3);

    private static final AtomicReferenceArray<int[][]> LINES = new AtomicReferenceArray<>(16 * 16 * 16);

    public static Board empty(int rows, int cols, int strike) {
        if (Math.min(rows, Math.min(cols, strike)) < MIN_SIDE || Math.max(rows, cols) > MAX_SIDE) {
            throw new IllegalArgumentException("Rows, columns and line length must each be from 3 to 10.");
        }
        if (strike > rows || strike > cols) {
            throw new IllegalArgumentException("A line of " + strike + " is longer than the rows or columns of a "
                    + rows + "x" + cols + " board.");
        }
        return new Board(rows, cols, strike, ".".repeat(rows * cols));
    }

    /** Reads a 3x3 board written with X, O and dots. */
    public static Board parse(String text, char firstMark) {
        return new Board(3, 3, 3, text.replace(firstMark, '1').replace(otherMark(firstMark), '2'));
    }

    public static char otherMark(char mark) {
        return mark == 'X' ? 'O' : 'X';
    }

    public String text(char firstMark) {
        return cells.replace('1', firstMark).replace('2', otherMark(firstMark));
    }

    public Board cleared() {
        return empty(rows, cols, strike);
    }

    public int size() {
        return cells.length();
    }

    public boolean contains(int cell) {
        return cell >= 1 && cell <= size();
    }

    public boolean isFree(int cell) {
        return contains(cell) && cells.charAt(cell - 1) == '.';
    }

    /** The seat whose mark is on the cell, or null. */
    public Seat at(int cell) {
        return switch (cells.charAt(cell - 1)) {
            case '1' -> Seat.FIRST;
            case '2' -> Seat.SECOND;
            default -> null;
        };
    }

    /** The cell at a row and column that count from 1, or 0 when that is off the board. */
    public int cell(int row, int col) {
        return row < 1 || row > rows || col < 1 || col > cols ? 0 : (row - 1) * cols + col;
    }

    public int row(int cell) {
        return (cell - 1) / cols + 1;
    }

    public int col(int cell) {
        return (cell - 1) % cols + 1;
    }

    /** The position with the seats exchanged. */
    public Board swapped() {
        return new Board(
                rows, cols, strike, cells.replace('1', 'x').replace('2', '1').replace('x', '2'));
    }

    /** The completed line as people write it, such as 3-5-7. */
    public String lineName() {
        return winningLine().stream().map(String::valueOf).collect(Collectors.joining("-"));
    }

    /** @param seat null to free the cell */
    public Board with(int cell, Seat seat) {
        char[] next = cells.toCharArray();
        next[cell - 1] = seat == null ? '.' : seat.digit();
        return new Board(rows, cols, strike, new String(next));
    }

    public Board play(int cell) {
        return with(cell, turn());
    }

    public int count(Seat seat) {
        int count = 0;
        for (int cell = 1; cell <= size(); cell++) {
            if (at(cell) == seat) {
                count++;
            }
        }
        return count;
    }

    public int marks() {
        return count(Seat.FIRST) + count(Seat.SECOND);
    }

    public Seat turn() {
        return count(Seat.FIRST) > count(Seat.SECOND) ? Seat.SECOND : Seat.FIRST;
    }

    public List<Integer> freeCells() {
        List<Integer> free = new ArrayList<>(size());
        for (int cell = 1; cell <= size(); cell++) {
            if (isFree(cell)) {
                free.add(cell);
            }
        }
        return free;
    }

    /** The cell by which this board is the other plus one legal move, or 0 when it is not. */
    public int moveSince(Board before) {
        int cell = firstDifference(before);
        return before.isFree(cell) && !before.isOver() && before.play(cell).equals(this) ? cell : 0;
    }

    /** The first cell on which two boards of one size differ, or 0. */
    public int firstDifference(Board other) {
        for (int i = 0; i < Math.min(size(), other.size()); i++) {
            if (cells.charAt(i) != other.cells.charAt(i)) {
                return i + 1;
            }
        }
        return 0;
    }

    /** The first cell that keeps this board from being the other plus one legal move; 1 if it is unchanged. */
    public int firstWrongCell(Board before) {
        int cell = firstDifference(before);
        boolean legal = before.isFree(cell) && at(cell) == before.turn() && !before.isOver();
        return Math.max(1, legal ? firstDifference(before.play(cell)) : cell);
    }

    /** The cells of a completed line, or none. */
    public List<Integer> winningLine() {
        for (int[] line : lines()) {
            if (isComplete(line)) {
                return Arrays.stream(line).boxed().toList();
            }
        }
        return List.of();
    }

    public boolean isOver() {
        return result(Seat.FIRST) != null;
    }

    /** How the game ended for a seat, or null while it runs. */
    public Result result(Seat seat) {
        for (int[] line : lines()) {
            if (isComplete(line)) {
                return at(line[0]) == seat ? Result.WIN : Result.LOSS;
            }
        }
        return cells.indexOf('.') < 0 ? Result.DRAW : null;
    }

    /** Whether some move would end the game with this result for a seat. */
    public boolean canEndNext(Seat seat, Result result) {
        return freeCells().stream().anyMatch(cell -> play(cell).result(seat) == result);
    }

    public boolean isComplete(int[] line) {
        char mark = cells.charAt(line[0] - 1);
        for (int cell : line) {
            if (mark == '.' || cells.charAt(cell - 1) != mark) {
                return false;
            }
        }
        return true;
    }

    /** Every run of cells that would win. The arrays are shared, and must not be changed. */
    public int[][] lines() {
        int shape = (rows * 16 + cols) * 16 + strike;
        if (LINES.get(shape) == null) {
            LINES.set(shape, findLines());
        }
        return LINES.get(shape);
    }

    private int[][] findLines() {
        List<int[]> lines = new ArrayList<>();
        for (int start = 1; start <= size(); start++) {
            int row = row(start);
            int col = col(start);
            for (int[] step : new int[][] {{0, 1}, {1, 0}, {1, 1}, {1, -1}}) {
                int[] line = IntStream.range(0, strike)
                        .map(i -> cell(row + i * step[0], col + i * step[1]))
                        .toArray();
                if (line[strike - 1] != 0) {
                    lines.add(line);
                }
            }
        }
        return lines.toArray(int[][]::new);
    }
}
