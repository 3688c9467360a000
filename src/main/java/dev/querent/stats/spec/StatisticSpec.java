package dev.querent.stats.spec;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A statistic as a user asks for it. Each type reads the parameters that its entry in the catalogue lists.
 *
 * @param weight its share in steering the sampling; with no weights, the study's first statistic steers alone
 */
public record StatisticSpec(
        @Nullable String name,
        String type,
        @Nullable String column,
        @Nullable String otherColumn,
        @Nullable String ties,
        @Nullable String positive,
        @Nullable List<String> groups,
        @Nullable Integer degree,
        @Nullable String expression,
        @Nullable List<String> columns,
        @Nullable String loss,
        @Nullable Double ridge,
        @Nullable Double weight) {

    public static StatisticSpec of(String type, @Nullable String column) {
        return new StatisticSpec(null, type, column, null, null, null, null, null, null, null, null, null, null);
    }

    /** Every column of the pool that it names. */
    public Stream<String> namedColumns() {
        List<String> several = requireNonNullElse(columns, List.of());
        return Stream.concat(Stream.of(column, otherColumn).filter(Objects::nonNull), several.stream());
    }

    public String nameOrType() {
        return requireNonNullElse(name, type);
    }
}
