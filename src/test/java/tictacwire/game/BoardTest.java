package tictacwire.game;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoardTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3  | 3  | 3  | 3,1,5,2,7               | [3, 5, 7]
            5  | 5  | 4  | 7,1,13,2,19,3,25        | [7, 13, 19, 25]
            3  | 10 | 3  | 10,1,20,2,30            | [10, 20, 30]
            4  | 6  | 4  | 6,1,11,2,16,3,21        | [6, 11, 16, 21]
            4  | 4  | 3  | 3,9,4,16,5              | []
            """)
    void findsLinesInEveryDirectionAndNeverAcrossAnEdge(int rows, int cols, int strike, String moves, String line) {
        Board board = Board.empty(rows, cols, strike);
        for (String cell : moves.split(",", -1)) {
            board = board.play(Integer.parseInt(cell));
        }
        assertThat(board.winningLine()).hasToString(line);
    }

    @Test
    void aFullBoardWithoutALineIsADraw() {
        assertThat(Board.parse("XOXXOOOXX", 'X').result(Seat.FIRST)).isEqualTo(Result.DRAW);
        assertThat(Board.parse("XOXOXOXOX", 'X').result(Seat.SECOND)).isEqualTo(Result.LOSS);
    }

    @ParameterizedTest
    @CsvSource({"2,3,3", "3,11,3", "5,3,4", "3,5,4", "5,5,2"})
    void refusesShapesOutsideTheRules(int rows, int cols, int strike) {
        assertThatThrownBy(() -> Board.empty(rows, cols, strike)).isInstanceOf(IllegalArgumentException.class);
    }
}
