package dev.querent.stats.data;

import java.util.Map;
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
}
