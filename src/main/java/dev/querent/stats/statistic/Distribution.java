package dev.querent.stats.statistic;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.estimand.UStatistics;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The mean of [y = k] for each class k. */
final class Distribution implements CatalogEntry {
    private static final int MOST_CLASSES = 100;

    @Override
    public StatisticType type() {
        return new StatisticType(
                "distribution",
                "How are the items split among the classes?",
                "The share of the items that has each label.",
                CLASSES,
                List.of());
    }

    @Override
    public void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        Classifier.requireFewClasses(spec, scale, MOST_CLASSES, "proportion");
    }

    @Override
    public Estimand estimand(StatisticSpec spec, LabelScale scale, Covariates covariates) {
        Map<String, UStatistic> shares = new LinkedHashMap<>();
        Classifier.byClass(scale)
                .forEach((name, classifier) -> shares.put(name, UStatistic.of(classifier.labelledPositive())));
        return UStatistics.of(shares);
    }
}
