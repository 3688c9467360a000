package dev.querent.stats.statistic;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.estimand.UStatistics;
import dev.querent.stats.kernel.MeanKernel;
import dev.querent.stats.kernel.ProductKernel;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Σ w·y·(a − b) over the pool, where w is the item's weight. Without the columns, a is 1 and b is 0. */
final class Total implements CatalogEntry {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "total",
                "How many are there, or how much, in all?",
                "The sum of the labels over all items, each times its column and its weight where there are any.",
                ORDERED,
                List.of(
                        StatisticParameter.optional(
                                "column",
                                StatisticParameter.Kind.SCORE_COLUMN,
                                "What each label is multiplied by, such as the item's views."),
                        StatisticParameter.optional(
                                "otherColumn",
                                StatisticParameter.Kind.SCORE_COLUMN,
                                "The total with this column is subtracted, as for two rankers' discounts.")));
    }

    @Override
    public void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        if (spec.otherColumn() != null && spec.column() == null) {
            throw new InvalidDesignException(
                    "column", "A total with otherColumn needs the column that it is taken from.");
        }
    }

    @Override
    public Covariates covariates(StatisticSpec spec, LabelScale scale, Frame pool, Frame source) {
        String column = spec.column();
        String other = spec.otherColumn();
        if (column == null || other == null) {
            return CatalogEntry.super.covariates(spec, scale, pool, source);
        }
        Function<Frame, double[]> lead = frame ->
                Coding.complete("column", column, Column.plus(frame.numbers(column), -1, frame.numbers(other)));
        return new Covariates(List.of(Covariate.score(column, lead.apply(source), lead.apply(pool), List.of())));
    }

    @Override
    public Estimand estimand(StatisticSpec spec, LabelScale scale, Covariates covariates) {
        Bounds labels = Bounds.of(scale);
        return UStatistics.of(UStatistic.of(
                        covariates.count() == 0
                                ? new MeanKernel(labels)
                                : ProductKernel.of(
                                        labels, covariates.list().get(0).range()))
                .total());
    }

    @Override
    public boolean isOneNumber() {
        return true;
    }
}
