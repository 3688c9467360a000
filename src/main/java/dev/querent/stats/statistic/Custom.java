package dev.querent.stats.statistic;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.estimand.UStatistics;
import dev.querent.stats.expression.ExpressionKernel;
import dev.querent.stats.kernel.Kernel;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;
import java.util.Map;

/** The mean of a user's own kernel. */
final class Custom implements CatalogEntry {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "custom",
                "What is the average of my own formula over items, pairs or triples?",
                "The mean of an expression in CEL over all sets of one, two or three items, taken in every order.",
                List.of(LabelScale.Type.values()),
                List.of(
                        StatisticParameter.required(
                                "degree",
                                StatisticParameter.Kind.INTEGER,
                                "How many items the expression compares: 1, 2 or 3."),
                        StatisticParameter.required(
                                "expression",
                                StatisticParameter.Kind.TEXT,
                                "A number or a condition, of the labels y1 to y3 and the column's values a1 to a3."),
                        StatisticParameter.optional(
                                "column", StatisticParameter.Kind.NUMERIC_COLUMN, "The column that a1 to a3 read.")));
    }

    @Override
    public boolean isOneNumber() {
        return true;
    }

    @Override
    public Estimand estimand(StatisticSpec spec, LabelScale scale, Covariates covariates) {
        return UStatistics.of(UStatistic.of(Formula.of(spec).kernel(Bounds.of(scale)))
                .undefinedWhen(
                        "the expression gives no finite number for some of the labels, as when it divides by 0"));
    }

    @Override
    public void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        int degree = Formula.of(spec).degree();
        if (degree < 1 || degree > 3) {
            throw new InvalidDesignException("degree", "The degree is 1, 2 or 3, not " + degree + ".");
        }
        if (Formula.of(spec).kernel(Bounds.of(scale)).bounds().width() == 0) {
            throw new InvalidDesignException(
                    "expression", "The expression has the same value whatever the labels are.");
        }
    }

    private record Formula(String expression, int degree, boolean readsColumn) {
        static Formula of(StatisticSpec spec) {
            return new Formula(requireNonNull(spec.expression()), requireNonNull(spec.degree()), spec.column() != null);
        }

        Kernel kernel(Bounds labels) {
            return new ExpressionKernel(expression, degree, readsColumn, labels);
        }
    }
}
