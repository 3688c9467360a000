package dev.querent.stats.estimand;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import dev.querent.stats.kernel.GroupPairKernel;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A value that is the squared length of a vector δ. An estimate of δ is asymptotically normal even where its squared length is not.
 *
 * @param vector the labels' own estimate of δ
 * @param influence each unit's influence on δ, as {@code [coordinate][unit]}
 * @param inflation what turns a unit's influence into the effect of deleting it
 */
public record SquaredNorm(double[] vector, double[][] influence, double[] inflation) {
    private static final int QUANTILE_CELLS = 24;

    /** These keep a long tail from falling into one cell. */
    private static final int EQUAL_CELLS = 8;

    /** δ = √2·(F − G), the gap between the distribution functions of the two groups in the column, averaged over a grid's cells. */
    public static SquaredNorm ofDistributionGap(Units units) {
        double[] knots = knots(units);
        SquaredNorm gap = new SquaredNorm(
                new double[knots.length - 1], new double[knots.length - 1][units.size()], new double[units.size()]);
        gap.addGroup(units, GroupPairKernel.FIRST, knots);
        gap.addGroup(units, GroupPairKernel.SECOND, knots);
        return gap;
    }

    private void addGroup(Units units, int group, double[] knots) {
        Weights weights = units.weights();
        int[] members = IntStream.range(0, units.size())
                .filter(i -> units.column().get(i) == group)
                .toArray();
        double total = Arrays.stream(members).mapToDouble(weights::get).sum();
        for (int g = 0; g < vector.length; g++) {
            double width = knots[g + 1] - knots[g];
            double scale = group * Math.sqrt(2 * width);
            double mean = 0;
            for (int i : members) {
                influence[g][i] =
                        scale * Bounds.SHARE.clip((knots[g + 1] - units.labels().values()[i]) / width);
                mean += weights.get(i) * influence[g][i] / total;
            }
            for (int i : members) {
                influence[g][i] = (influence[g][i] - mean) * weights.total() / total;
            }
            vector[g] += mean;
        }
        for (int i : members) {
            inflation[i] = 1 / (1 - weights.get(i) / total);
        }
    }

    private static double[] knots(Units units) {
        double[] sorted = IntStream.range(0, units.size())
                .filter(i -> units.column().get(i) != 0)
                .mapToDouble(i -> units.labels().values()[i] + 0.0)
                .sorted()
                .toArray();
        int last = sorted.length - 1;
        return DoubleStream.concat(
                        IntStream.rangeClosed(0, QUANTILE_CELLS)
                                .mapToDouble(k -> sorted[(int) ((long) k * last / QUANTILE_CELLS)]),
                        IntStream.range(1, EQUAL_CELLS)
                                .mapToDouble(k -> sorted[0] + (sorted[last] - sorted[0]) * k / EQUAL_CELLS))
                .sorted()
                .distinct()
                .toArray();
    }
}
