package dev.querent.stats.statistic;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.Quantile;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;
import java.util.Map;

/** The catalogue's entries for the {@link Quantile}: the median, and any other. */
record Quantiles(boolean median) implements CatalogEntry {
    @Override
    public StatisticType type() {
        return median
                ? new StatisticType(
                        "median",
                        "What is the middle value?",
                        "The least label that half of the items do not exceed.",
                        ORDERED,
                        List.of())
                : new StatisticType(
                        "quantile",
                        "Which value do most items, or few, stay under?",
                        "The least label that the given share of the items do not exceed.",
                        ORDERED,
                        List.of(StatisticParameter.required(
                                "probability", StatisticParameter.Kind.NUMBER, "That share, such as 0.9.")));
    }

    @Override
    public void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        Double probability = spec.probability();
        if (probability != null && !(probability >= 1e-9 && probability <= 1 - 1e-9)) {
            throw new InvalidDesignException(
                    "probability", "The probability lies between 0 and 1, such as 0.9, not " + probability + ".");
        }
    }

    @Override
    public Estimand estimand(StatisticSpec spec, LabelScale scale, Covariates covariates) {
        return new Quantile(requireNonNullElse(spec.probability(), 0.5), Bounds.of(scale));
    }

    @Override
    public boolean isOneNumber() {
        return true;
    }
}
