package dev.querent.stats.statistic;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;
import java.util.Map;

/** P(a = positive | y = positive). */
final class Recall implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "recall",
                "How many of the true positives does a classifier find?",
                "Among the positive items, the share that the classifier calls positive.",
                CLASSES,
                List.of(Classifier.ANSWERS, Classifier.POSITIVE));
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        Classifier classifier = Classifier.of(spec, scale);
        return Statistic.of(
                        List.of(classifier.truePositive(), classifier.labelledPositive()), (u, n) -> u[0].over(u[1]))
                .within(Bounds.SHARE)
                .reaching((sample, item, parts) -> 1 / parts[1])
                .undefinedWhen("no label is of the positive class");
    }

    @Override
    public void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        Classifier.requirePositive(spec, scale);
    }
}
