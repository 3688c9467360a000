package dev.querent.stats.estimator;

import dev.querent.stats.kernel.Column;
import dev.querent.stats.kernel.Items;
import dev.querent.stats.kernel.Outcomes;
import dev.querent.stats.kernel.Projection;
import dev.querent.stats.kernel.Weights;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.statistic.Statistic;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;

/**
 * Detects a statistic whose first-order term nearly vanishes, such as the variance of a fair coin. Its error is then
 * not normal. An estimated influence is the true one plus noise from the item's partners; shaking the weights at random
 * (a multiplier bootstrap) measures that noise. Ordinarily it is a share of order 1/m of the whole; here it is most of it.
 */
final class Degeneracy {
    private static final int MOST_ITEMS = 200;
    private static final int SHAKES = 8;
    private static final double SHAKE = 0.05;
    private static final double LEAST_SHARE = 0.1;

    /** Statistics that are far from degenerate show shares of up to this many over m. */
    private static final double ORDINARY_SHARE = 30;

    private Degeneracy() {}

    /**
     * The variance to add for the second-order term, or 0 if the first order dominates.
     *
     * @param predictions those that the estimator subtracts at face value, if any
     */
    static double variance(
            Sample sample, Linearisation labels, @Nullable Guide predictions, EstimateOptions.Scope scope) {
        int m = sample.randomLabels();
        if (sample.statistic().degree() == 1) {
            return 0;
        }
        int size = Math.min(m, MOST_ITEMS);
        int[] rows =
                IntStream.range(0, size).map(k -> (int) ((long) k * m / size)).toArray();
        double[] chances = new double[sample.size()];
        Arrays.setAll(chances, i -> sample.chanceLeftOut(i, scope));
        Items items = sample.items().select(rows);
        Outcomes subtracted =
                predictions == null ? null : predictions.predictions().select(rows);
        double noise = noise(sample.statistic(), items, subtracted, Column.gather(chances, rows)) * size / m;
        double signal = sample.weights()
                .meanSquare(influence(labels, predictions == null ? null : sample.project(predictions)));
        if (!(noise > signal * Math.max(LEAST_SHARE, ORDINARY_SHARE / m))) {
            return 0;
        }
        double[] effects = sample.effects(
                DoubleStream.generate(() -> 1).limit(sample.size()).toArray());
        return noise
                * IntStream.range(0, effects.length)
                        .mapToDouble(i -> chances[i] * effects[i] * effects[i])
                        .sum();
    }

    private static double noise(Statistic statistic, Items items, @Nullable Outcomes subtracted, double[] chances) {
        UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create((long) items.size());
        double[] still = influence(statistic, items, subtracted);
        double noise = 0;
        for (int shake = 0; shake < SHAKES; shake++) {
            double[] weights = new double[items.size()];
            Arrays.setAll(
                    weights,
                    i -> items.weights().get(i)
                            * (1 + Math.sqrt(chances[i]) * (random.nextBoolean() ? SHAKE : -SHAKE)));
            double[] moved = influence(statistic, items.with(Weights.of(weights)), subtracted);
            Arrays.setAll(moved, i -> (moved[i] - still[i]) / SHAKE);
            noise += items.weights().meanSquare(moved) / SHAKES;
        }
        return noise;
    }

    private static double[] influence(Statistic statistic, Items items, @Nullable Outcomes subtracted) {
        return influence(
                Linearisation.of(statistic, items),
                subtracted == null ? null : Linearisation.project(statistic, items.with(subtracted)));
    }

    private static double[] influence(Linearisation labels, @Nullable List<Projection> subtracted) {
        return subtracted == null ? labels.influence() : labels.influenceBeyond(subtracted);
    }
}
