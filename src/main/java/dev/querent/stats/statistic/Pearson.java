package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.CovarianceKernel;
import dev.querent.stats.kernel.Kernel;
import dev.querent.stats.kernel.Operand;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** The {@link Covariance} over the product of the two standard deviations. */
final class Pearson implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "pearson",
                "How closely does the label follow a straight line in a column?",
                "Pearson's correlation between the label and the column.",
                ORDERED,
                List.of(COMPARED));
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        return correlation(
                new CovarianceKernel(Operand.LABEL, Operand.COLUMN, Bounds.NONE),
                CovarianceKernel.variance(Bounds.of(scale)),
                new CovarianceKernel(Operand.COLUMN, Operand.COLUMN, Bounds.NON_NEGATIVE));
    }

    /** Any correlation: a joint part over the geometric mean of the label's own and the column's own. */
    static Statistic correlation(Kernel joint, Kernel label, Kernel column) {
        return Statistic.of(
                        List.of(joint, label, column),
                        (u, n) -> u[0].over(u[1].sqrt().times(u[2].sqrt())))
                .within(Bounds.SIGNED)
                .reaching(Reach.constant(1))
                .gradual()
                .undefinedWhen("the label or the column is constant over the labelled items");
    }
}
