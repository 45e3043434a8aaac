package tictacwire.check.server.steering;

import java.util.Arrays;
import java.util.Objects;

/**
 * Learns how a server plays: by which common style its moves are best explained, and what it did in each position.
 * Without the styles, a server that plays perfectly or in a fixed order needs four to five times as many games.
 */
public final class PlayModel {
    /** Each style is tried as followed strictly, and with some random moves. */
    private static final double[] RANDOM_MOVE_SHARES = {0.002, 0.25};

    /** How many seen moves the style weighs, once the server has answered one position in two ways. */
    private static final double TRUST_IN_STYLE = 4;

    private final double[] weights = new double[Position.STYLES * RANDOM_MOVE_SHARES.length];
    /** By position: how often it was met, and then how often each cell was chosen. */
    private final int[][] seen = new int[Position.ALL.size()][];

    private boolean varies;
    private int repeats;

    public PlayModel() {
        Arrays.fill(weights, 1.0 / weights.length);
    }

    public void saw(Position position, int cell) {
        int[] counts = Objects.requireNonNullElseGet(seen[position.index], () -> new int[10]);
        seen[position.index] = counts;
        boolean again = counts[0] > 0;
        varies |= again && counts[cell] == 0;
        repeats += again ? 1 : 0;
        counts[0]++;
        counts[cell]++;
        if (!again || varies) {
            Arrays.setAll(weights, i -> weights[i] * chanceByStyle(i, position, cell));
            double sum = Arrays.stream(weights).sum();
            Arrays.setAll(weights, i -> Math.max(1e-9, weights[i] / sum));
        }
    }

    double chance(Position position, int cell) {
        double guess = 0;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 1e-3) {
                guess += weights[i] * chanceByStyle(i, position, cell);
            }
        }
        int[] counts = seen[position.index];
        double trust = varies ? TRUST_IN_STYLE : 1.0 / (1 + repeats);
        return counts == null ? guess : (counts[cell] + trust * guess) / (counts[0] + trust);
    }

    private static double chanceByStyle(int index, Position position, int cell) {
        int choices = position.choices[index % Position.STYLES];
        double randomShare = RANDOM_MOVE_SHARES[index / Position.STYLES];
        return randomShare / position.cells.length
                + ((choices & (1 << cell)) != 0 ? (1 - randomShare) / Integer.bitCount(choices) : 0);
    }
}
