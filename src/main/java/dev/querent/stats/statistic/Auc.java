package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.MixedPairKernel;
import dev.querent.stats.kernel.SeparationKernel;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** P(a positive item has a higher score than a negative one), ties ½: the area under the ROC curve. */
final class Auc implements Definition {
    static final String ONE_CLASS = "the labels are all of one class";

    @Override
    public StatisticType type() {
        return new StatisticType(
                "auc",
                "How well does a score separate the two classes?",
                "The area under the ROC curve: the chance that a positive item scores above a negative one; ties count ½.",
                BINARY,
                List.of(COMPARED));
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        return Concordance.index(new SeparationKernel(Bounds.SIGNED), new MixedPairKernel())
                .undefinedWhen(ONE_CLASS);
    }
}
