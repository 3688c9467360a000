package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.ConcordanceKernel;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** The mean of sign(y₁ − y₂)·sign(a₁ − a₂) over pairs. */
final class KendallTauA implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "kendall_tau_a",
                "How often does a column order two items as their labels do?",
                "The share of pairs ordered alike, less the share ordered oppositely. Tied pairs count 0.",
                ORDERED,
                List.of(COMPARED));
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        // An item whose label has nothing to do with its column takes half of the kernel's range, not all of it.
        return Statistic.of(new ConcordanceKernel()).reaching(Reach.constant(1)).gradual();
    }
}
