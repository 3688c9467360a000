package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.WalshKernel;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** The mean of [d₁ + d₂ > 0] over pairs: the U-statistic behind Wilcoxon's signed-rank test. */
final class Wilcoxon implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "wilcoxon",
                "Do the values tend to lie above zero, or above another column?",
                "The share of pairs of items whose two differences add up to more than 0. With no shift it is about ½.",
                ORDERED,
                List.of(
                        StatisticParameter.optional(
                                "column",
                                StatisticParameter.Kind.LABEL_COLUMN,
                                "A paired value to subtract from each label."),
                        StatisticParameter.choice(
                                "ties", "What a pair counts for if its sum is exactly 0.", "zero", "half")));
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        return Statistic.of(new WalshKernel("half".equals(spec.ties()) ? 0.5 : 0));
    }
}
