package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.MeanKernel;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** The mean of y. */
final class Mean implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "mean",
                "What is the average?",
                "The mean label. For binary labels, the share that are 1.",
                ORDERED,
                List.of());
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        return Statistic.of(new MeanKernel(Bounds.of(scale))).gradual();
    }
}
