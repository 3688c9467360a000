package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.DistanceKernel;
import dev.querent.stats.kernel.MeanKernel;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** The {@link GiniMeanDifference} over twice the mean. Negative labels can take it above 1. */
final class GiniCoefficient implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "gini_coefficient",
                "How unequal are the values?",
                "Gini's mean difference over twice the mean: 0 if all are equal, 1 if one item has everything.",
                ORDERED,
                List.of());
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        Bounds labels = Bounds.of(scale);
        return Statistic.of(List.of(new DistanceKernel(labels), new MeanKernel(labels)), (u, n) -> ratio(u[0], u[1]))
                .within(labels.lower() >= 0 ? Bounds.SHARE : Bounds.NON_NEGATIVE)
                .undefinedWhen("the mean of the labels is 0 or less");
    }

    /** A mean that is 0 on paper can be a rounding error above it. */
    private static Term ratio(Term difference, Term mean) {
        return mean.value() > 1e-12 * difference.value() ? difference.over(mean.times(2)) : mean.undefined();
    }
}
