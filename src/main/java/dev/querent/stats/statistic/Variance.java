package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.CovarianceKernel;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** The mean of (y₁ − y₂)²/2 over pairs, which is the variance with divisor n − 1. */
final class Variance implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "variance",
                "How spread out are the values?",
                "The variance of the labels, with divisor n − 1.",
                ORDERED,
                List.of());
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        Bounds labels = Bounds.of(scale);
        return Statistic.of(CovarianceKernel.variance(labels))
                .within(n -> new Bounds(0, greatest(labels, n)))
                .gradual();
    }

    /** Reached with half of the items at each end. */
    static double greatest(Bounds labels, int poolSize) {
        return labels.width() * labels.width() / 4 * poolSize / Math.max(1, poolSize - 1);
    }
}
