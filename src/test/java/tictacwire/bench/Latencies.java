package tictacwire.bench;

import java.util.Arrays;
import java.util.List;

/** Durations, and what is reported of them. */
final class Latencies {
    private long[] nanos = new long[1 << 16];
    private int count;

    void add(long duration) {
        if (count == nanos.length) {
            nanos = Arrays.copyOf(nanos, 2 * count);
        }
        nanos[count++] = duration;
    }

    void clear() {
        count = 0;
    }

    int count() {
        return count;
    }

    double micros(double quantile) {
        Arrays.sort(nanos, 0, count);
        return nanos[(int) (quantile * (count - 1))] / 1e3;
    }

    static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
