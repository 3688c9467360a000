package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** The mean of [y = a]. */
final class Accuracy implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "accuracy",
                "How often is a classifier right?",
                "The share of items whose label equals the classifier's answer.",
                CLASSES,
                List.of(Classifier.ANSWERS));
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        return Statistic.of(Classifier.of(spec, scale).right());
    }
}
