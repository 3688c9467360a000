package dev.querent.stats.statistic;

import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.estimand.UStatistics;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;
import java.util.function.BiFunction;

/** A type of statistic that is one function of U-statistics, for which the estimators need nothing more. */
record ScalarEntry(StatisticType type, BiFunction<StatisticSpec, LabelScale, UStatistic> definition)
        implements CatalogEntry {
    ScalarEntry(
            String name,
            String question,
            String description,
            List<LabelScale.Type> labels,
            List<StatisticParameter> parameters,
            BiFunction<StatisticSpec, LabelScale, UStatistic> definition) {
        this(new StatisticType(name, question, description, labels, parameters), definition);
    }

    @Override
    public Estimand estimand(StatisticSpec spec, LabelScale scale, Covariates covariates) {
        return UStatistics.of(definition.apply(spec, scale));
    }

    @Override
    public boolean isOneNumber() {
        return true;
    }
}
