package dev.querent.stats.statistic;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;
import java.util.Map;

/** The mean of [y = positive]. */
final class Proportion implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "proportion",
                "What share of the items is in one class?",
                "The share of items whose label is the given class.",
                CLASSES,
                List.of(Classifier.POSITIVE));
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        return Statistic.of(Classifier.of(spec, scale).labelledPositive());
    }

    @Override
    public void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        Classifier.requirePositive(spec, scale);
    }
}
