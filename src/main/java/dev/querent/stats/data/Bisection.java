package dev.querent.stats.data;

import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;

/** The search for the point at which a condition starts to hold. */
public final class Bisection {
    private static final int MAX_STEPS = 2200;

    private Bisection() {}

    /** Narrows a range whose lower end fails the condition and whose upper end meets it. */
    public static Bounds narrow(double fails, double holds, int halvings, DoublePredicate condition) {
        Bounds range = new Bounds(fails, holds);
        for (int step = 0; step < halvings; step++) {
            double middle = (range.lower() + range.upper()) / 2;
            range = condition.test(middle) ? new Bounds(range.lower(), middle) : new Bounds(middle, range.upper());
        }
        return range;
    }

    /**
     * The t from 0 to {@code most} at which a rising, piecewise-linear function is 0, by Newton's method inside a bracket.
     *
     * @param function gives its value and its slope
     */
    public static double newton(double start, double most, double tolerance, DoubleFunction<double[]> function) {
        double low = 0;
        double high = most;
        double point = start;
        for (int step = 0; step < MAX_STEPS; step++) {
            double[] at = function.apply(point);
            if (Math.abs(at[0]) <= tolerance || high - low <= 1e-14 * low) {
                break;
            }
            low = at[0] < 0 ? point : low;
            high = at[0] > 0 ? point : high;
            double next = point - at[0] / at[1];
            point = next > low && next < high ? next : Double.isInfinite(high) ? 2 * low : (low + high) / 2;
        }
        return point;
    }

    /** The least whole number of a range that meets the condition, which the greatest does. */
    public static int least(int from, int to, IntPredicate condition) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            high = condition.test(middle) ? middle : high;
            low = high == middle ? low : middle + 1;
        }
        return high;
    }
}
