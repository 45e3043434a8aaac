package tictacwire.check;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Points for a check. Each fault, and each scenario that is unproven, takes its weight's share off the total. A fault
 * that shows again takes nothing more, and neither does a warning.
 */
public final class Score {
    public static final double DEFAULT_POINTS = 100;

    private Score() {}

    public static BigDecimal of(Report report, double points) {
        List<BigDecimal> shares = shares(report, points);
        IntStream passed = IntStream.range(0, shares.size())
                .filter(i -> !report.verdicts().get(i).blames());
        return round(passed.mapToDouble(i -> shares.get(i).doubleValue()).sum());
    }

    /** What each verdict is worth. Rounding each by itself would not add up to the total. */
    public static List<BigDecimal> shares(Report report, double points) {
        List<Verdict> verdicts = report.verdicts();
        double[] weights = weights(verdicts);
        double lost = sum(verdicts, weights, verdict -> verdict.counts() && verdict.blames());
        double passed = sum(verdicts, weights, verdict -> verdict.counts() && !verdict.blames());
        double repeated = passed == 0 ? 0 : sum(verdicts, weights, verdict -> !verdict.counts() && verdict.blames());
        double total = lost + passed + repeated;
        List<BigDecimal> shares = new ArrayList<>(Collections.nCopies(verdicts.size(), BigDecimal.ZERO));
        // Those that passed come first, so that their sum does not depend on where the others stand.
        double before = 0;
        for (boolean blames : List.of(false, true)) {
            for (int i = 0; i < shares.size() && total > 0; i++) {
                Verdict verdict = verdicts.get(i);
                if (verdict.blames() == blames && verdict.counts() && weights[i] > 0) {
                    double after = before + weights[i] * (blames ? 1 : 1 + repeated / passed);
                    shares.set(i, round(after * points / total).subtract(round(before * points / total)));
                    before = after;
                }
            }
        }
        return shares;
    }

    /** A fault costs the weight of the heaviest scenario that shows it, whichever showed it first. */
    private static double[] weights(List<Verdict> verdicts) {
        double[] weights = verdicts.stream().mapToDouble(Verdict::weight).toArray();
        List<String> names = verdicts.stream().map(Verdict::scenario).toList();
        for (int i = 0; i < weights.length; i++) {
            Verdict repeat = verdicts.get(i);
            boolean free = repeat.blames() && !repeat.counts() && repeat.sameAs() != null;
            int first = free ? names.indexOf(repeat.sameAs()) : -1;
            if (first >= 0 && verdicts.get(first).counts() && weights[i] > weights[first]) {
                double lighter = weights[first];
                weights[first] = weights[i];
                weights[i] = lighter;
            }
        }
        return weights;
    }

    private static double sum(List<Verdict> verdicts, double[] weights, Predicate<Verdict> test) {
        return IntStream.range(0, weights.length)
                .filter(i -> test.test(verdicts.get(i)))
                .mapToDouble(i -> weights[i])
                .sum();
    }

    /** To two decimals, without needless zeros. */
    public static BigDecimal round(double points) {
        BigDecimal rounded =
                BigDecimal.valueOf(points).setScale(2, RoundingMode.HALF_UP).stripTrailingZeros();
        return rounded.scale() < 0 ? rounded.setScale(0) : rounded;
    }
}
