package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.CovarianceKernel;
import dev.querent.stats.kernel.ThirdMomentKernel;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** The {@link ThirdCentralMoment} over the {@link Variance} to the power 1.5: the adjusted Fisher-Pearson G₁. */
final class Skewness implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "skewness",
                "How lopsided are the values?",
                "The third central moment over the cube of the standard deviation.",
                ORDERED,
                List.of());
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        Bounds labels = Bounds.of(scale);
        return Statistic.of(
                        List.of(new ThirdMomentKernel(labels), CovarianceKernel.variance(labels)),
                        (u, n) -> u[0].over(u[1].times(u[1].sqrt())))
                .undefinedWhen("the labels are all equal");
    }
}
