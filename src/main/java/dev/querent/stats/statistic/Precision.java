package dev.querent.stats.statistic;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;
import java.util.Map;

/** P(y = positive | a = positive). */
final class Precision implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "precision",
                "When a classifier says yes, how often is it right?",
                "Among the items that the classifier calls positive, the share that are.",
                CLASSES,
                List.of(Classifier.ANSWERS, Classifier.POSITIVE));
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        Classifier classifier = Classifier.of(spec, scale);
        return Statistic.of(
                        List.of(classifier.truePositive(), classifier.answeredPositive()), (u, n) -> u[0].over(u[1]))
                .within(Bounds.SHARE)
                .reaching((sample, item, parts) -> sample.a().get(item) == classifier.positive() ? 1 / parts[1] : 0)
                .undefinedWhen("the classifier calls none of the labelled items positive");
    }

    @Override
    public void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        Classifier.requirePositive(spec, scale);
    }
}
