package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.ConcordanceKernel;
import dev.querent.stats.kernel.Operand;
import dev.querent.stats.kernel.UntiedKernel;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** {@link KendallTauA} over the geometric mean of the shares of pairs not tied in y and not tied in a. */
final class KendallTauB implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "kendall_tau_b",
                "How well do a column and the labels agree in order, allowing for ties?",
                "Kendall's correlation, scaled so that full agreement gives 1 even with ties.",
                ORDERED,
                List.of(COMPARED));
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        return Pearson.correlation(
                new ConcordanceKernel(), new UntiedKernel(Operand.LABEL), new UntiedKernel(Operand.COLUMN));
    }
}
