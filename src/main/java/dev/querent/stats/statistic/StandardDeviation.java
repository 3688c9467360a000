package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.CovarianceKernel;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** The square root of the {@link Variance}. */
final class StandardDeviation implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "standard_deviation",
                "How far is a typical value from the average?",
                "The square root of the variance, in the label's own units.",
                ORDERED,
                List.of());
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        Bounds labels = Bounds.of(scale);
        return Statistic.of(List.of(CovarianceKernel.variance(labels)), (u, n) -> u[0].sqrt())
                .within(n -> new Bounds(0, Math.sqrt(Variance.greatest(labels, n))));
    }
}
