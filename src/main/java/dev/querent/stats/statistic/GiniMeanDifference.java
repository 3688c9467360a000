package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.DistanceKernel;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** The mean of |y₁ − y₂| over pairs. */
final class GiniMeanDifference implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "gini_mean_difference",
                "How far apart are two items, on average?",
                "The mean absolute difference between the labels of two different items.",
                ORDERED,
                List.of());
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        Bounds labels = Bounds.of(scale);
        return Statistic.of(new DistanceKernel(labels))
                .within(n -> new Bounds(0, labels.width() / 2 * n / Math.max(1, n - 1)))
                .gradual();
    }
}
