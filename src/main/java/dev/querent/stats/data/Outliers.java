package dev.querent.stats.data;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Finds the few values of a column that stand far off from all the rest, as a code such as −999 or a slip of units does.
 * A sample can miss them all, and a mean over the pool would then tell of an error that is not there.
 */
public final class Outliers {
    /** At most this share of the values, on each side, can be outliers. */
    private static final double MOST = 0.05;
    /** Values that differ from each other are outliers only so many times the others' range away; a long tail is not. */
    private static final double FAR = 5;

    private static final int FEWEST_VALUES = 20;

    private static final int SAMPLE = 4096;

    /** Whole numbers that lie this close together are ratings, of which the rare ones say most. */
    private static final double WIDEST_RATINGS = 10;

    private Outliers() {}

    /** The range outside which values are outliers. {@code scale} is where the column should lie, and NaN is ignored. */
    public static Bounds usualRange(double[] values, Bounds scale) {
        int count = 0;
        for (double value : values) {
            count += Double.isFinite(value) ? 1 : 0;
        }
        if (count < FEWEST_VALUES) {
            return Bounds.NONE;
        }
        int low = (int) (MOST * count);
        double[] sorted = sortedTails(values, low + 1);
        int high = sorted.length - 1 - low;
        Bounds lenient = new Bounds(scale.lower() - scale.width() / 2, scale.upper() + scale.width() / 2);
        if (scale.finite() && lenient.contains(sorted[low]) && lenient.contains(sorted[high])) {
            return lenient;
        }
        if (sorted[sorted.length - 1] - sorted[0] <= WIDEST_RATINGS
                && Arrays.stream(values).filter(Double::isFinite).allMatch(value -> value == Math.rint(value))) {
            return Bounds.NONE;
        }
        for (int before = -1; before != high - low; ) {
            before = high - low;
            while (high + 1 < sorted.length && !apart(sorted, low, high, high + 1, sorted.length - 1)) {
                high++;
            }
            while (low > 0 && !apart(sorted, low, high, low - 1, 0)) {
                low--;
            }
        }
        // Half-way into each gap, so that the range also serves values that were not seen.
        return new Bounds(
                low == 0 ? Double.NEGATIVE_INFINITY : sorted[low] / 2 + sorted[low - 1] / 2,
                high == sorted.length - 1 ? Double.POSITIVE_INFINITY : sorted[high] / 2 + sorted[high + 1] / 2);
    }

    /** At least so many of the lowest finite values and as many of the highest. Sorting a whole pool would take longer. */
    private static double[] sortedTails(double[] values, int count) {
        double[] some = IntStream.range(0, Math.min(values.length, SAMPLE))
                .mapToDouble(i -> values[(int) ((long) i * values.length / Math.min(values.length, SAMPLE))])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int margin = (int) (1.5 * MOST * some.length);
        if (margin > 0 && some[margin] < some[some.length - 1 - margin]) {
            double below = some[margin];
            double above = some[some.length - 1 - margin];
            double[] tails = sortedFinite(values, value -> value <= below || value >= above);
            if (tails.length >= count && tails[count - 1] <= below && tails[tails.length - count] >= above) {
                return tails;
            }
        }
        return sortedFinite(values, value -> true);
    }

    private static double[] sortedFinite(double[] values, DoublePredicate kept) {
        double[] sorted = Arrays.stream(values)
                .filter(value -> kept.test(value) && Double.isFinite(value))
                .toArray();
        Arrays.sort(sorted);
        return sorted;
    }

    /** Whether the values from {@code next} out to {@code last} stand apart from those from low to high. */
    private static boolean apart(double[] sorted, int low, int high, int next, int last) {
        double range = sorted[high] - sorted[low];
        double edge = next > high ? sorted[high] : sorted[low];
        boolean repeated = next != last && sorted[next] == sorted[next + Integer.signum(last - next)];
        return range > 0
                && Math.abs(sorted[next] - edge) >= range
                && (repeated || Math.abs(sorted[(next + last) / 2] - edge) > FAR * range);
    }
}
