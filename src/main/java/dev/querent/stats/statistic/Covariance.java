package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.CovarianceKernel;
import dev.querent.stats.kernel.Operand;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** The mean of (y₁ − y₂)(a₁ − a₂)/2 over pairs, which is the covariance with divisor n − 1. */
final class Covariance implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "covariance",
                "How much do the label and a column vary together?",
                "The covariance of the label and the column, with divisor n − 1.",
                ORDERED,
                List.of(COMPARED));
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        return Statistic.of(new CovarianceKernel(Operand.LABEL, Operand.COLUMN, Bounds.NONE));
    }
}
