package dev.querent.stats.data;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a column without reading it, so that a study can be checked at once.
 *
 * @param missing blank cells, and in a numeric column also those such as {@code NA}
 * @param firstMissingItem the id of an item whose cell is missing
 * @param firstTextItem the id of an item whose cell is neither a number nor missing
 * @param min the least number; null in a text or empty column
 * @param distinct each non-blank cell with the id of its first item; null past {@link #MAX_DISTINCT} of them
 */
public record ColumnProfile(
        String name,
        boolean numeric,
        long missing,
        @Nullable String firstMissingItem,
        @Nullable String firstTextItem,
        @Nullable Double min,
        @Nullable Double max,
        @Nullable Map<String, String> distinct) {
    public static final int MAX_DISTINCT = 256;

    /** That of this column with another below it. */
    ColumnProfile and(ColumnProfile other) {
        var both = new LinkedHashMap<String, String>();
        Stream.of(distinct, other.distinct).filter(Objects::nonNull).forEach(both::putAll);
        boolean numbers = numeric && other.numeric;
        return new ColumnProfile(
                name,
                numbers,
                missing + other.missing,
                firstMissingItem == null ? other.firstMissingItem : firstMissingItem,
                firstTextItem == null ? other.firstTextItem : firstTextItem,
                Stream.of(min, other.min)
                        .filter(end -> numbers && end != null)
                        .min(Double::compare)
                        .orElse(null),
                Stream.of(max, other.max)
                        .filter(end -> numbers && end != null)
                        .max(Double::compare)
                        .orElse(null),
                distinct == null || other.distinct == null || both.size() > MAX_DISTINCT ? null : both);
    }
}
