package dev.querent.stats.estimator;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.sample.Auxiliaries;
import dev.querent.stats.sample.LabelledSample;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;

/**
 * Detects a statistic whose first-order term nearly vanishes, such as the variance of a fair coin. Its error is then
 * not normal. An estimated influence is the true one plus noise from the item's partners; perturbing the weights at random
 * (a multiplier bootstrap) measures that noise. Ordinarily it is a share of order 1/m of the whole; here it is most of it.
 */
final class Degeneracy {
    private static final int MOST_ITEMS = 200;
    private static final int REPLICATES = 8;
    private static final double PERTURBATION = 0.05;
    private static final double LEAST_SHARE = 0.1;

    /** Statistics that are far from degenerate show shares of up to this many over m. */
    private static final double ORDINARY_SHARE = 30;

    private Degeneracy() {}

    /**
     * The variance to add for the second-order term, or 0 if the first order dominates.
     *
     * @param predictions those that the estimator subtracts at face value, if any
     */
    static double variance(SampleValue value, @Nullable Auxiliaries predictions, Scope scope) {
        LabelledSample sample = value.sample();
        int m = sample.selection().randomLabels();
        if (value.expansion().degree() == 1 || value.expansion().kernels() == null) {
            return 0;
        }
        int size = Math.min(m, MOST_ITEMS);
        int[] rows =
                IntStream.range(0, size).map(k -> (int) ((long) k * m / size)).toArray();
        double[] leftOut = new double[sample.size()];
        Arrays.setAll(
                leftOut,
                i -> scope == Scope.POPULATION ? 1 : 1 - sample.selection().probabilities()[i]);
        Outcomes all = predictions == null ? null : predictions.predictions();
        Outcomes some = all == null ? null : all.select(rows);
        Function<Units, double[]> residuals =
                units -> residuals(sample.estimand().linearise(units).get(value.index()), units, some);
        double noise = noise(residuals, sample.units().select(rows), Column.gather(leftOut, rows)) * size / m;
        double signal = sample.weights().meanSquare(residuals(value.expansion(), sample.units(), all));
        if (!(noise > signal * Math.max(LEAST_SHARE, ORDINARY_SHARE / m))) {
            return 0;
        }
        double[] effects = value.deletions(
                DoubleStream.generate(() -> 1).limit(sample.size()).toArray());
        return noise * SecondOrder.product(leftOut, effects, effects);
    }

    private static double noise(Function<Units, double[]> residuals, Units units, double[] leftOut) {
        UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create((long) units.size());
        double[] still = residuals.apply(units);
        double noise = 0;
        for (int replicate = 0; replicate < REPLICATES; replicate++) {
            double[] weights = new double[units.size()];
            Arrays.setAll(
                    weights,
                    i -> units.weights().get(i)
                            * (1 + Math.sqrt(leftOut[i]) * (random.nextBoolean() ? PERTURBATION : -PERTURBATION)));
            double[] moves = Column.plus(residuals.apply(units.with(Weights.of(weights))), -1, still);
            noise += units.weights().meanSquare(Column.times(1 / PERTURBATION, moves)) / REPLICATES;
        }
        return noise;
    }

    private static double[] residuals(Linearisation labels, Units units, @Nullable Outcomes subtracted) {
        return subtracted == null ? labels.influence() : labels.influenceBeyond(units.with(subtracted));
    }
}
