package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.ChanceDisagreementKernel;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** 1 − P(y ≠ a)/P(y ≠ a′), where a′ is the answer for any item of the pool, the same one included (Cohen 1960). */
final class CohensKappa implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "cohens_kappa",
                "How much better than chance does a classifier agree with the labels?",
                "Cohen's kappa: 1 for full agreement, 0 for what the class shares alone would give.",
                CLASSES,
                List.of(Classifier.ANSWERS));
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        Classifier classifier = Classifier.of(spec, scale);
        return Statistic.of(
                        List.of(classifier.right(), new ChanceDisagreementKernel(classifier.classes())),
                        CohensKappa::kappa)
                .within(Bounds.SIGNED)
                .reaching((sample, item, parts) -> 0.5 / parts[1])
                .undefinedWhen("the labels and the classifier's answers are all of one class");
    }

    private static Term kappa(Term[] parts, int poolSize) {
        Term wrong = parts[0].times(-1).plus(1);
        Term byChance = parts[1].times(1 - 1.0 / poolSize).plus(wrong.times(1.0 / poolSize));
        return wrong.over(byChance).times(-1).plus(1);
    }
}
