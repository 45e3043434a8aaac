package tictacwire.check.server.steering;

import java.util.Arrays;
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
        return chance(Position.of(Board.CLASSIC), ours, known(ours));
    }

    @Override
    public int choose(Board board) {
        Position position = Position.of(board);
        if (position == null) {
            return board.freeCells().get(0);
        }
        Seat ours = opponent == null ? Seat.FIRST : position.turn;
        double[] known = known(ours);
        int best = 0;
        for (int i = 1; i < position.cells.length; i++) {
            if (chance(position.next[i], ours, known) > chance(position.next[best], ours, known)) {
                best = i;
            }
        }
        return position.cells[best];
    }

    /** The chance from each position, or -1 where it has not been worked out. */
    private double[] known(Seat ours) {
        return chances.computeIfAbsent(ours, unused -> {
            double[] unknown = new double[Position.count()];
            Arrays.fill(unknown, -1);
            return unknown;
        });
    }

    private double chance(Position position, Seat ours, double[] known) {
        if (known[position.index] >= 0) {
            return known[position.index];
        }
        boolean over = position.cells.length == 0;
        double chance = over && wanted.test(ours, position.board) ? 1 : 0;
        for (int i = 0; i < position.cells.length; i++) {
            double after = chance(position.next[i], ours, known);
            if (opponent == null || position.turn == ours) {
                chance = Math.max(chance, after);
            } else if (after > 0) {
                chance += after * opponent.chance(position, position.cells[i]);
            }
        }
        known[position.index] = over ? chance : PER_MOVE * chance;
        return known[position.index];
    }
}
