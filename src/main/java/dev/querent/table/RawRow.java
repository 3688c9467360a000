package dev.querent.table;

import dev.querent.text.Spaces;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A row as its format holds it.
 *
 * @param typed which cells the format itself marks as numbers, so that no decimal mark is in doubt; null if none
 * @param roots the {@link Nested} values at which an {@link Extraction} starts
 */
public record RawRow(int number, String[] cells, boolean @Nullable [] typed, Map<String, Object> roots) {
    /** The end-of-file mark that DOS programs leave on a line of its own. */
    private static final String CONTROL_Z = "\032";

    public RawRow(int number, String[] cells, boolean @Nullable [] typed) {
        this(number, cells, typed, Map.of());
    }

    /** Blank where the row has no such cell. */
    public String cell(int column) {
        return column >= 0 && column < cells.length ? cells[column] : "";
    }

    public boolean isTyped(int column) {
        return typed != null && typed[column];
    }

    /** The number of cells up to the last that is not blank. */
    public int span() {
        int span = cells.length;
        while (span > 0 && (Spaces.isBlank(cells[span - 1]) || cells[span - 1].equals(CONTROL_Z))) {
            span--;
        }
        return span;
    }

    int filled() {
        return (int) Stream.of(cells).filter(cell -> !Spaces.isBlank(cell)).count();
    }

    int numbers() {
        return (int) Stream.of(cells).filter(Cells::resemblesNumber).count();
    }

    public boolean namesAny(List<String> columns) {
        List<String> names = Arrays.asList(cells);
        return columns.stream().anyMatch(column -> ColumnNames.indexOf(names, column) >= 0);
    }
}
