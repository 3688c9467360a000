package dev.querent.stats.statistic;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The parameters that every fitted statistic has: its explanatory columns, and the ridge penalty on their coefficients. */
record ModelTerms(List<String> columns, double ridge) {
    static final int MAX_COEFFICIENTS = 100;

    static final StatisticParameter RIDGE = StatisticParameter.optional(
            "ridge", StatisticParameter.Kind.NUMBER, "A penalty of ridge/2 on each squared standardised coefficient.");

    static ModelTerms of(StatisticSpec spec) {
        return new ModelTerms(requireNonNullElse(spec.columns(), List.of()), requireNonNullElse(spec.ridge(), 0.0));
    }

    /** Refuses columns that can have no coefficients. The model has {@code others} coefficients beside those of its columns. */
    void check(Map<String, ColumnProfile> pool, int others) {

        if (!(ridge >= 0 && Double.isFinite(ridge))) {
            throw new InvalidDesignException("ridge", "The ridge penalty must be 0 or more, not " + ridge + ".");
        }

        if (columns.size() + others == 0 || Set.copyOf(columns).size() < columns.size()) {
            throw new InvalidDesignException("columns", "Name at least one column, and none twice.");
        }
        if (others
                        + columns.stream()
                                .mapToLong(name -> terms(requireNonNull(pool.get(name))))
                                .sum()
                > MAX_COEFFICIENTS) {
            throw new InvalidDesignException(
                    "columns",
                    "This model would have more than " + MAX_COEFFICIENTS
                            + " coefficients, as each value of a text column has its own. Use fewer columns, or merge rare values.");
        }
    }

    private static int terms(ColumnProfile column) {
        Map<String, String> values = column.distinct();
        ColumnChecks.filled("columns", column);
        if (column.numeric() ? Objects.equals(column.min(), column.max()) : values != null && values.size() < 2) {
            throw new InvalidDesignException(
                    "columns",
                    "Column '" + column.name() + "' is constant, so it can have no coefficient. Leave it out.");
        }
        return column.numeric() ? 1 : values == null ? Integer.MAX_VALUE : values.size() - 1;
    }
}
