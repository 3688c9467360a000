package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.ConcordanceKernel;
import dev.querent.stats.kernel.Kernel;
import dev.querent.stats.kernel.Operand;
import dev.querent.stats.kernel.UntiedKernel;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** The C-index: ½ + ½·{@link KendallTauA}/P(y₁ ≠ y₂). */
final class Concordance implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "concordance",
                "How often does a score pick the higher of two items?",
                "Among pairs with different labels, the share that the column orders rightly; its ties count ½.",
                ORDERED,
                List.of(COMPARED));
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        return scale.type() == LabelScale.Type.BINARY
                ? new Auc().define(spec, scale)
                : index(new ConcordanceKernel(), new UntiedKernel(Operand.LABEL))
                        .gradual();
    }

    /** From the pairs ordered rightly less those ordered wrongly, and the pairs whose labels differ. */
    static Statistic index(Kernel lead, Kernel comparable) {
        return Statistic.of(
                        List.of(lead, comparable),
                        (u, n) -> u[0].over(u[1]).times(0.5).plus(0.5))
                .within(Bounds.SHARE)
                .reaching((sample, item, parts) -> 0.5 / parts[1])
                .undefinedWhen("the labels are all equal, so no pair can be ordered");
    }
}
