package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Operand;
import dev.querent.stats.kernel.RankCovarianceKernel;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** {@link Pearson}'s correlation of the mid-ranks. */
final class Spearman implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "spearman",
                "Does a column rank the items as the labels do?",
                "Spearman's correlation between the label and the column; tied items share their mean rank.",
                ORDERED,
                List.of(COMPARED));
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        return Pearson.correlation(
                new RankCovarianceKernel(Operand.LABEL, Operand.COLUMN),
                new RankCovarianceKernel(Operand.LABEL, Operand.LABEL),
                new RankCovarianceKernel(Operand.COLUMN, Operand.COLUMN));
    }
}
