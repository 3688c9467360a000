package dev.querent.stats.statistic;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.Levels;
import dev.querent.stats.equation.ModelMatrix;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The parameters that every fitted statistic has: its explanatory columns, and the ridge penalty on their coefficients. */
record ModelTerms(List<String> columns, List<String> factors, List<List<String>> interactions, double ridge) {
    static final int MAX_COEFFICIENTS = 100;

    static final StatisticParameter RIDGE = StatisticParameter.optional(
            "ridge", StatisticParameter.Kind.NUMBER, "A penalty of ridge/2 on each squared standardised coefficient.");

    static final StatisticParameter FACTORS = StatisticParameter.optional(
            "factors",
            StatisticParameter.Kind.COLUMNS,
            "Those of the columns to take as categories, though they hold numbers.");
    static final StatisticParameter INTERACTIONS = StatisticParameter.optional(
            "interactions",
            StatisticParameter.Kind.COLUMN_PAIRS,
            "Pairs of the columns, where the effect of one may depend on the other.");

    static ModelTerms of(StatisticSpec spec) {
        return new ModelTerms(
                requireNonNullElse(spec.columns(), List.of()),
                requireNonNullElse(spec.factors(), List.of()),
                requireNonNullElse(spec.interactions(), List.of()),
                requireNonNullElse(spec.ridge(), 0.0));
    }

    /** Refuses columns that can have no coefficients. The model has {@code others} coefficients beside those of its columns. */
    void check(Map<String, ColumnProfile> pool, int others) {

        if (!(ridge >= 0 && Double.isFinite(ridge))) {
            throw new InvalidDesignException("ridge", "The ridge penalty must be 0 or more, not " + ridge + ".");
        }

        if (columns.size() + others == 0 || Set.copyOf(columns).size() < columns.size()) {
            throw new InvalidDesignException("columns", "Name at least one column, and none twice.");
        }
        if (!columns.containsAll(factors)) {
            throw new InvalidDesignException("factors", "Each factor must be among the columns too.");
        }
        if (interactions.stream()
                        .anyMatch(pair -> pair.size() != 2
                                || !columns.containsAll(pair)
                                || pair.get(0).equals(pair.get(1)))
                || interactions.stream().map(Set::copyOf).distinct().count() < interactions.size()) {
            throw new InvalidDesignException(
                    "interactions",
                    "Each is a pair of two of the columns, as in [[\"age\", \"sex\"]], and none may come twice.");
        }
        ToDoubleFunction<String> terms = name -> terms(requireNonNull(pool.get(name)));
        if (others
                        + columns.stream().mapToDouble(terms).sum()
                        + interactions.stream()
                                .mapToDouble(
                                        pair -> terms.applyAsDouble(pair.get(0)) * terms.applyAsDouble(pair.get(1)))
                                .sum()
                > MAX_COEFFICIENTS) {
            throw new InvalidDesignException(
                    "columns",
                    "This model would have more than " + MAX_COEFFICIENTS
                            + " coefficients, as each value of a text column has its own. Use fewer columns, or merge rare values.");
        }
    }

    /** Numbers as they are, text and factors as categories, and then a product for each two terms of each interaction. */
    Stream<Covariate> covariates(Frame pool, Frame source) {
        List<Covariate> own =
                columns.stream().map(name -> read(name, pool, source)).toList();
        return Stream.concat(
                own.stream(),
                interactions.stream()
                        .flatMap(pair -> ModelMatrix.products(
                                new Covariates(pair.stream()
                                        .map(name -> read(name, pool, pool))
                                        .toList()),
                                new Covariates(pair.stream()
                                        .map(name -> own.get(columns.indexOf(name)))
                                        .toList()))));
    }

    private Covariate read(String name, Frame pool, Frame source) {
        return pool.profile(name).numeric() && !factors.contains(name)
                ? Covariate.measured(name, Coding.complete("columns", name, source.numbers(name)))
                : Covariate.factor(name, Levels.of(pool.words(name)), source.words(name));
    }

    private int terms(ColumnProfile column) {
        Map<String, String> values = column.distinct();
        ColumnChecks.filled("columns", column);
        if (column.numeric() ? Objects.equals(column.min(), column.max()) : values != null && values.size() < 2) {
            throw new InvalidDesignException(
                    "columns",
                    "Column '" + column.name() + "' is constant, so it can have no coefficient. Leave it out.");
        }
        return column.numeric() && !factors.contains(column.name())
                ? 1
                : values == null ? Integer.MAX_VALUE : values.size() - 1;
    }
}
