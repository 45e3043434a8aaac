package tictacwire.check.server.steering;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.BiPredicate;
import tictacwire.game.Board;
import tictacwire.game.Bot;
import tictacwire.game.Seat;

/** The play most likely to end on a wanted board. */
public final class SteeringBot implements Bot {
    /** Of two equal ways, the shorter one is taken. */
    private static final double PER_MOVE = 0.999;

    private final PlayModel opponent;
    private final BiPredicate<Seat, Board> wanted;
    private final Map<Seat, double[]> chances = new EnumMap<>(Seat.class);

    /**
     * @param opponent null where both players are ours
     * @param wanted gets our seat, which is the first where both are ours, and the last board
     */
    public SteeringBot(PlayModel opponent, BiPredicate<Seat, Board> wanted) {
        this.opponent = opponent;
        this.wanted = wanted;
    }

    /** The chance of a new game in this seat to end as wanted. */
    public double chance(Seat ours) {
        return chances.computeIfAbsent(ours, this::workOut)[Position.of(Board.CLASSIC).index];
    }

    @Override
    public int choose(Board board) {
        Position position = Position.of(board);
        if (position == null) {
            return board.freeCells().get(0);
        }
        double[] known = chances.computeIfAbsent(opponent == null ? Seat.FIRST : position.turn, this::workOut);
        int best = 0;
        for (int i = 1; i < position.cells.length; i++) {
            if (known[position.next[i]] > known[position.next[best]]) {
                best = i;
            }
        }
        return position.cells[best];
    }

    /** The chance from each position. */
    private double[] workOut(Seat ours) {
        double[] known = new double[Position.ALL.size()];
        for (Position position : Position.ALL.values()) {
            boolean over = position.cells.length == 0;
            double chance = over && wanted.test(ours, position.board) ? 1 : 0;
            for (int i = 0; i < position.cells.length; i++) {
                double after = known[position.next[i]];
                if (opponent == null || position.turn == ours) {
                    chance = Math.max(chance, after);
                } else if (after > 0) {
                    chance += after * opponent.chance(position, position.cells[i]);
                }
            }
            known[position.index] = over ? chance : PER_MOVE * chance;
        }
        return known;
    }
}
