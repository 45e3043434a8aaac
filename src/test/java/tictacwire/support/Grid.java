package tictacwire.support;

import java.util.List;

/** The tests' own rules for 3x3, on a string of X, O and dots. */
public final class Grid {
    public static final String EMPTY = ".........";
    public static final char OPEN = '.';
    public static final char DRAW = '=';

    private Grid() {}

    public static char winner(String board) {
        for (String line : List.of("012", "345", "678", "036", "147", "258", "048", "246")) {
            char mark = board.charAt(line.charAt(0) - '0');
            if (mark != '.' && line.chars().allMatch(index -> board.charAt(index - '0') == mark)) {
                return mark;
            }
        }
        return board.contains(".") ? OPEN : DRAW;
    }

    public static String put(String board, int cell, char mark) {
        return board.substring(0, cell - 1) + mark + board.substring(cell);
    }

    public static int firstFree(String board) {
        return board.indexOf('.') + 1;
    }

    public static boolean isFree(String board, int cell) {
        return cell >= 1 && cell <= 9 && board.charAt(cell - 1) == '.';
    }
}
