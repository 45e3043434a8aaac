package tictacwire.game;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Plays 3x3 toward a chosen ending, a loss included. It takes the move most likely to get there against an opponent
 * who mostly plays like the medium bot and sometimes at random, or as it has been seen to play.
 */
public final class Steering implements Bot {
    private static final double CARELESSNESS = 0.1;

    private final Result aim;
    private final Map<Seat, Map<Board, Double>> chances = new EnumMap<>(Seat.class);
    private final Map<Board, List<Integer>> replies = new HashMap<>();

    public Steering(Result aim) {
        this.aim = aim;
    }

    /** Learns a move of the opponent's, so that one who always answers alike is not met the same way for ever. */
    public void saw(Board board, int reply) {
        replies.computeIfAbsent(board, unused -> new ArrayList<>()).add(reply);
        chances.clear();
    }

    @Override
    public int choose(Board board) {
        if (board.size() > Board.CLASSIC.size()) {
            return Level.MEDIUM.candidates(board).get(0);
        }
        return Collections.max(
                board.freeCells(), Comparator.comparingDouble(cell -> chance(board.play(cell), board.turn())));
    }

    private double chance(Board board, Seat me) {
        if (board.isOver()) {
            return board.result(me) == aim ? 1 : 0;
        }
        Map<Board, Double> known = chances.computeIfAbsent(me, seat -> new HashMap<>());
        Double chance = known.get(board);
        if (chance == null) {
            chance = board.turn() == me ? chance(board.play(choose(board)), me) : expected(board, me);
            known.put(board, chance);
        }
        return chance;
    }

    /** The guess weighs as much as one reply that was seen. */
    private double expected(Board board, Seat me) {
        double guess = CARELESSNESS * mean(board, board.freeCells(), me)
                + (1 - CARELESSNESS) * mean(board, Level.MEDIUM.candidates(board), me);
        List<Integer> seen = replies.getOrDefault(board, List.of());
        return seen.isEmpty() ? guess : (guess + seen.size() * mean(board, seen, me)) / (1 + seen.size());
    }

    private double mean(Board board, List<Integer> cells, Seat me) {
        return cells.stream()
                .mapToDouble(cell -> chance(board.play(cell), me))
                .average()
                .orElseThrow();
    }
}
