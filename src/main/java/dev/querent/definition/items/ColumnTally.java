package dev.querent.definition.items;

import dev.querent.stats.data.ColumnProfile;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What uploads have shown of a column. It is stored, so that the next upload can carry on from it.
 *
 * @param markers cells such as {@code NA}: missing values if the column holds numbers, and words if it does not
 * @param firstNumberLikeItem an item whose cell looks like a number but was kept as text, because others are text
 */
public record ColumnTally(
        String name,
        long blanks,
        long markers,
        @Nullable String firstBlankItem,
        @Nullable String firstMarkerItem,
        @Nullable String firstTextItem,
        @Nullable String firstNumberLikeItem,
        @Nullable Double min,
        @Nullable Double max,
        @Nullable Map<String, String> distinct) {
    /** A column that is new to a pool is blank for every item that the pool already holds. */
    public static ColumnTally blank(String name, int items, @Nullable String firstItem) {
        return new ColumnTally(name, items, 0, firstItem, null, null, null, null, null, Map.of());
    }

    /** With no items, and still of text if it was. */
    public ColumnTally emptied() {
        return new ColumnTally(name, 0, 0, null, null, firstTextItem, firstNumberLikeItem, null, null, Map.of());
    }

    public boolean numeric() {
        return firstTextItem == null && firstNumberLikeItem == null && (min != null || markers == 0);
    }

    public ColumnProfile profile() {
        if (numeric()) {
            String firstMissing = firstBlankItem != null ? firstBlankItem : firstMarkerItem;
            return new ColumnProfile(name, true, blanks + markers, firstMissing, null, min, max, distinct);
        }
        String text = Stream.of(firstTextItem, firstNumberLikeItem, firstMarkerItem)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        return new ColumnProfile(name, false, blanks, firstBlankItem, text, null, null, distinct);
    }
}
