package dev.querent.definition.items;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.table.Cells;
import dev.querent.text.MissingValues;
import dev.querent.text.Spaces;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries a column's tally on through the items of one upload. */
public final class ColumnCounter {
    /** A longer cell is prose and not a class, and would swell the pool's row. */
    public static final int MAX_WORD_LENGTH = 500;

    private final String name;
    private long blanks;
    private long markers;
    private @Nullable String firstBlankItem;
    private @Nullable String firstMarkerItem;
    private @Nullable String firstTextItem;
    private @Nullable String firstNumberLikeItem;
    private double min;
    private double max;
    private @Nullable Map<String, String> distinct;

    ColumnCounter(ColumnTally start) {
        name = start.name();
        blanks = start.blanks();
        markers = start.markers();
        firstBlankItem = start.firstBlankItem();
        firstMarkerItem = start.firstMarkerItem();
        firstTextItem = start.firstTextItem();
        firstNumberLikeItem = start.firstNumberLikeItem();
        min = requireNonNullElse(start.min(), Double.POSITIVE_INFINITY);
        max = requireNonNullElse(start.max(), Double.NEGATIVE_INFINITY);
        distinct = start.distinct() == null ? null : new LinkedHashMap<>(start.distinct());
    }

    void count(String item, @Nullable String cell) {
        if (cell == null) {
            firstBlankItem = blanks++ == 0 ? item : firstBlankItem;
            return;
        }
        if (distinct != null) {
            distinct.putIfAbsent(Spaces.strip(cell), item);
            distinct =
                    distinct.size() > ColumnProfile.MAX_DISTINCT || cell.length() > MAX_WORD_LENGTH ? null : distinct;
        }
        if (firstTextItem == null) {
            classify(item, cell);
        }
    }

    private void classify(String item, String cell) {
        double number = Cells.number(cell);
        if (!Double.isNaN(number)) {
            min = Math.min(min, number);
            max = Math.max(max, number);
        } else if (MissingValues.isMissingWord(cell)) {
            firstMarkerItem = markers++ == 0 ? item : firstMarkerItem;
        } else if (!Cells.resemblesNumber(cell)) {
            firstTextItem = item;
        } else if (firstNumberLikeItem == null) {
            firstNumberLikeItem = item;
        }
    }

    ColumnTally tally() {
        boolean any = min <= max;
        return new ColumnTally(
                name,
                blanks,
                markers,
                firstBlankItem,
                firstMarkerItem,
                firstTextItem,
                firstNumberLikeItem,
                any ? min : null,
                any ? max : null,
                distinct);
    }
}
