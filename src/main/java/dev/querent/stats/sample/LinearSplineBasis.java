package dev.querent.stats.sample;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.kernel.GroupPairKernel;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Piecewise-linear functions of one variable, each 1 at its own knot and 0 at the others. With a knot at every class,
 * they are the classes' indicators.
 *
 * @param values the variable, for each item; where it is NaN, every basis function is 0
 * @param poolMeans each basis function's mean over the whole pool
 */
public record LinearSplineBasis(double[] values, double[] knots, double[] poolMeans) implements Serializable {
    /** Knots need not be exact quantiles, so a larger pool is not sorted for them. */
    private static final int MOST_SORTED = 4096;

    private static final int KNOTS_IN_A_GROUP = 4;

    /** Knots at evenly spaced quantiles, the ends included; equal ones merge. */
    static LinearSplineBasis atQuantiles(double[] values, int count) {
        double[] sorted = representatives(values);
        if (sorted.length == 0) {
            return atKnots(values);
        }
        double[] knots = new double[count];
        for (int k = 0; k < count; k++) {
            double place = k * (sorted.length - 1.0) / (count - 1);
            int below = (int) place;
            knots[k] = sorted[below] + (place - below) * (sorted[(int) Math.ceil(place)] - sorted[below]) + 0.0;
        }
        return atKnots(values, Arrays.stream(knots).distinct().toArray());
    }

    /** A set for each of two groups, as a high value pulls their comparison one way in the first and back in the second. */
    public static List<LinearSplineBasis> withinGroups(double[] values, Column groups) {
        return IntStream.of(GroupPairKernel.FIRST, GroupPairKernel.SECOND)
                .mapToObj(group -> {
                    double[] within = new double[values.length];
                    Arrays.setAll(within, i -> groups.get(i) == group ? values[i] : Double.NaN);
                    return atQuantiles(within, KNOTS_IN_A_GROUP);
                })
                .toList();
    }

    static LinearSplineBasis ofClasses(double[] values, int classes) {
        return atKnots(values, IntStream.range(0, classes).asDoubleStream().toArray());
    }

    static LinearSplineBasis atKnots(double[] values, double... knots) {
        LinearSplineBasis splines = new LinearSplineBasis(values, knots, new double[knots.length]);
        for (int item = 0; item < values.length; item++) {
            splines.add(item, splines.poolMeans, 0);
        }
        Arrays.setAll(splines.poolMeans, k -> splines.poolMeans[k] / values.length);
        return splines;
    }

    /** The same with the pool's means under weights whose own mean is 1. */
    LinearSplineBasis weighted(Column weights) {
        double[] means = new double[knots.length];
        double[] own = new double[knots.length];
        for (int item = 0; item < values.length; item++) {
            add(item, own, 0);
            for (int k = 0; k < own.length; k++) {
                means[k] += weights.get(item) * own[k] / values.length;
                own[k] = 0;
            }
        }
        return new LinearSplineBasis(values, knots, means);
    }

    public int count() {
        return knots.length;
    }

    /** Adds an item's splines to an array, from an offset on. */
    public void add(int item, double[] sums, int offset) {
        double value = values[item];
        if (Double.isNaN(value)) {
            return;
        }
        if (knots.length == 1) {
            sums[offset]++;
            return;
        }
        int left = 0;
        for (int k = 1; k < knots.length - 1; k++) {
            left += value > knots[k] ? 1 : 0;
        }
        double share = (value - knots[left]) / (knots[left + 1] - knots[left]);
        sums[offset + left] += 1 - share;
        sums[offset + left + 1] += share;
    }

    LinearSplineBasis select(int[] rows) {
        return new LinearSplineBasis(Column.gather(values, rows), knots, poolMeans);
    }

    /** The values in order, or a scattered part of them that keeps the least and the greatest. */
    private static double[] representatives(double[] values) {
        double[] picked = values;
        if (values.length > MOST_SORTED) {
            picked = new double[MOST_SORTED];
            Arrays.setAll(picked, k -> values[Math.floorMod(IdHash.mix(k), values.length)]);
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            for (double value : values) {
                least = value < least ? value : least;
                greatest = value > greatest ? value : greatest;
            }
            picked[0] = least;
            picked[1] = greatest;
        }
        return Arrays.stream(picked).filter(Double::isFinite).sorted().toArray();
    }
}
