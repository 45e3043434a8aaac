package tictacwire.game;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BotTest {
    @ParameterizedTest
    @EnumSource(Seat.class)
    void perfectNeverLosesInTheWholeGameTree(Seat seat) {
        assertThat(endings(Level.PERFECT, seat, Board.CLASSIC)).containsExactlyInAnyOrder(Result.WIN, Result.DRAW);
    }

    @Test
    void mediumCanBeBeaten() {
        assertThat(endings(Level.MEDIUM, Seat.FIRST, Board.CLASSIC)).contains(Result.LOSS);
    }

    /** Every move that the bot might draw, against every reply. */
    private static Set<Result> endings(Level level, Seat seat, Board board) {
        if (board.isOver()) {
            return EnumSet.of(board.result(seat));
        }
        Set<Result> endings = EnumSet.noneOf(Result.class);
        for (int cell : board.turn() == seat ? level.candidates(board) : board.freeCells()) {
            endings.addAll(endings(level, seat, board.play(cell)));
        }
        return endings;
    }

    @Property(tries = 60, seed = "1")
    void takesAWinAndBlocksALossOnAnyBoard(
            @ForAll @IntRange(min = 3, max = 10) int rows,
            @ForAll @IntRange(min = 3, max = 10) int cols,
            @ForAll long seed) {
        Random random = new Random(seed);
        Board board = Board.empty(rows, cols, 3 + random.nextInt(Math.min(rows, cols) - 2));
        while (!board.isOver()) {
            Board now = board;
            List<Integer> free = now.freeCells();
            List<Integer> wins = free.stream()
                    .filter(cell -> !now.play(cell).winningLine().isEmpty())
                    .toList();
            List<Integer> blocks = free.stream()
                    .filter(cell ->
                            !now.with(cell, now.turn().other()).winningLine().isEmpty())
                    .toList();
            for (Level level : List.of(Level.MEDIUM, Level.PERFECT)) {
                assertThat(level.candidates(now))
                        .isNotEmpty()
                        .isSubsetOf(Stream.of(wins, blocks, free)
                                .filter(cells -> !cells.isEmpty())
                                .findFirst()
                                .orElseThrow());
            }
            board = now.play(free.get(random.nextInt(free.size())));
        }
    }

    @ParameterizedTest
    @EnumSource(Result.class)
    void steeringReachesEachEndingOftenEnoughForTheChecker(Result aim) {
        Bot steering = new Steering(aim);
        for (Seat seat : Seat.values()) {
            Bot medium = Level.MEDIUM.bot(new Random(1));
            int reached = 0;
            for (int game = 0; game < 500; game++) {
                Board board = Board.CLASSIC;
                while (!board.isOver()) {
                    board = board.play((board.turn() == seat ? steering : medium).choose(board));
                }
                reached += board.result(seat) == aim ? 1 : 0;
            }
            assertThat(reached).as("%s from %s", aim, seat).isGreaterThan(100);
        }
    }
}
