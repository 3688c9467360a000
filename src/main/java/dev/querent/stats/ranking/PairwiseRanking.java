package dev.querent.stats.ranking;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticParameter.Kind;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import dev.querent.stats.statistic.CatalogEntry;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The catalogue's entry for a linear ranking score. */
public final class PairwiseRanking implements CatalogEntry {
    public static final String TYPE = "pairwise_ranking";

    static final int MAX_TERMS = 100;

    @Override
    public StatisticType type() {
        return new StatisticType(
                TYPE,
                "Which weighted sum of these columns puts the items in the label's order?",
                "The coefficients that minimise a mean loss over all pairs of items, each with its interval.",
                List.of(LabelScale.Type.NUMBER, LabelScale.Type.BINARY, LabelScale.Type.ORDINAL),
                List.of(
                        StatisticParameter.required(
                                "columns",
                                Kind.COLUMNS,
                                "The columns to rank by. Text becomes indicators of its values."),
                        StatisticParameter.choice("loss", "The loss of a pair.", "logistic", "least_squares"),
                        StatisticParameter.optional(
                                "ridge",
                                Kind.NUMBER,
                                "A penalty of ridge/2 on each squared standardised coefficient.")));
    }

    @Override
    public void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        Double ridge = spec.ridge();
        if (ridge != null && !(ridge >= 0 && Double.isFinite(ridge))) {
            throw new InvalidDesignException("ridge", "The ridge penalty must be 0 or more, not " + ridge + ".");
        }
        List<String> names = requireNonNull(spec.columns());
        if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
            throw new InvalidDesignException("columns", "Name at least one column to rank by, and none twice.");
        }
        long terms = names.stream()
                .mapToLong(name -> terms(requireNonNull(columns.get(name))))
                .sum();
        if (terms > MAX_TERMS) {
            throw new InvalidDesignException(
                    "columns",
                    "These columns would have more than " + MAX_TERMS
                            + " coefficients, as each value of a text column has its own. Use fewer, or merge rare values.");
        }
    }

    private static int terms(ColumnProfile column) {
        Map<String, String> values = column.distinct();
        if (column.missing() > 0) {
            throw new InvalidDesignException(
                    "columns",
                    "Item '" + column.firstMissingItem() + "' has no value in column '" + column.name()
                            + "'. A ranking needs one for every item.");
        }
        if (column.numeric() ? Objects.equals(column.min(), column.max()) : values != null && values.size() < 2) {
            throw new InvalidDesignException(
                    "columns", "Column '" + column.name() + "' is constant, so it cannot rank. Leave it out.");
        }
        return column.numeric() ? 1 : values == null ? Integer.MAX_VALUE : values.size() - 1;
    }
}
