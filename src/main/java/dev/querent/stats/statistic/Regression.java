package dev.querent.stats.statistic;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.equation.Family;
import dev.querent.stats.equation.MEstimand;
import dev.querent.stats.equation.ModelMatrix;
import dev.querent.stats.equation.RegressionModel;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The catalogue's entries for the {@link RegressionModel}. */
record Regression(Family family) implements CatalogEntry {
    @Override
    public StatisticType type() {
        return new StatisticType(
                family.name().toLowerCase(Locale.ROOT) + "_regression",
                switch (family) {
                    case LINEAR -> "What goes with a higher label, and by how much?";
                    case LOGISTIC -> "What makes a yes more likely?";
                    case POISSON -> "What goes with a higher count?";
                },
                switch (family) {
                    case LINEAR -> "The coefficients of least squares, with an intercept.";
                    case LOGISTIC -> "The coefficients of the log odds, with an intercept.";
                    case POISSON -> "The coefficients of the logarithm of the mean, with an intercept.";
                },
                ORDERED,
                List.of(
                        StatisticParameter.optional(
                                "columns",
                                StatisticParameter.Kind.COLUMNS,
                                "The explanatory columns. Text becomes indicators of its values."),
                        StatisticParameter.optional(
                                "outcomeColumn",
                                StatisticParameter.Kind.COLUMN,
                                "The outcome, if that is a column; the label then explains it too."),
                        ModelTerms.FACTORS,
                        ModelTerms.INTERACTIONS,
                        ModelTerms.RIDGE));
    }

    @Override
    public void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        String name = spec.outcomeColumn();
        List<String> regressors = ModelTerms.of(spec).columns();
        if (name == null && regressors.isEmpty()) {
            throw new InvalidDesignException(
                    "columns",
                    spec.type()
                            + " needs 'columns', those that explain the label, or an 'outcomeColumn' that the label explains.");
        }
        ModelTerms.of(spec).check(columns, name == null ? 1 : 2);
        Bounds outcomes = Bounds.of(Scoring.of(scale).scale());
        if (name != null) {
            if (regressors.contains(name) || regressors.contains("label")) {
                throw new InvalidDesignException(
                        "columns",
                        "Neither the outcome nor a column called 'label' can be among the columns. Leave it out.");
            }
            ColumnProfile column = ColumnChecks.named("outcomeColumn", name, columns);
            ColumnChecks.predictions(
                    "outcomeColumn", column, family == Family.LOGISTIC ? LabelScale.BINARY : LabelScale.NUMBER);
            outcomes = new Bounds(requireNonNullElse(column.min(), 0.0), requireNonNullElse(column.max(), 1.0));
        }
        if (DoubleStream.of(outcomes.lower(), outcomes.upper())
                .anyMatch(end -> Double.isFinite(end) && !family.outcomes().contains(end))) {
            throw new InvalidDesignException(
                    name == null ? "type" : "outcomeColumn",
                    "%s needs outcomes %s, and these go from %s to %s. Use linear_regression."
                            .formatted(
                                    spec.type(),
                                    family == Family.LOGISTIC ? "from 0 to 1" : "of 0 or more",
                                    outcomes.lower(),
                                    outcomes.upper()));
        }
    }

    @Override
    public Covariates covariates(StatisticSpec spec, LabelScale scale, Frame pool, Frame source) {
        Stream<Covariate> outcome = Stream.ofNullable(spec.outcomeColumn())
                .map(name -> Covariate.of(
                        name,
                        Covariate.Kind.NUMBER,
                        source.profile(name).numeric()
                                ? source.numbers(name)
                                : Coding.labels(source, name, LabelScale.BINARY)));
        return new Covariates(Stream.concat(outcome, ModelTerms.of(spec).covariates(pool, source))
                .toList());
    }

    @Override
    public Estimand estimand(StatisticSpec spec, LabelScale scale, Covariates covariates) {
        boolean labelIsColumn = spec.outcomeColumn() != null;
        return new MEstimand(
                new RegressionModel(family, new ModelMatrix(covariates, labelIsColumn ? 1 : 0), labelIsColumn, scale),
                ModelTerms.of(spec).ridge(),
                0);
    }

    @Override
    public boolean isModel() {
        return true;
    }
}
