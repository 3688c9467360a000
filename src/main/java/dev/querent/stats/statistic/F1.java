package dev.querent.stats.statistic;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;
import java.util.Map;

/** 2·P(y = a = positive)/(P(y = positive) + P(a = positive)). */
final class F1 implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "f1",
                "How good is a classifier at one class, misses and false alarms together?",
                "The harmonic mean of precision and recall.",
                CLASSES,
                List.of(Classifier.ANSWERS, Classifier.POSITIVE));
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        Classifier classifier = Classifier.of(spec, scale);
        return Statistic.of(
                        List.of(
                                classifier.truePositive(),
                                classifier.labelledPositive(),
                                classifier.answeredPositive()),
                        (u, n) -> u[0].times(2).over(u[1].plus(u[2])))
                .within(Bounds.SHARE)
                .reaching((sample, item, parts) -> 1 / (parts[1] + parts[2]))
                .undefinedWhen("no labelled item is positive, by its label or by the classifier");
    }

    @Override
    public void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        Classifier.requirePositive(spec, scale);
    }
}
