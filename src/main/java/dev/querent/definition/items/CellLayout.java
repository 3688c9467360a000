package dev.querent.definition.items;

import dev.querent.table.Cells;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives names and types to an item's stored cells. */
public record CellLayout(List<String> names, Set<String> numberColumns) {
    private static final int DIGITS_OF_A_LONG = 18;

    public static CellLayout of(List<ColumnTally> columns) {
        return new CellLayout(
                columns.stream().map(ColumnTally::name).toList(),
                columns.stream()
                        .filter(ColumnTally::numeric)
                        .map(ColumnTally::name)
                        .collect(Collectors.toSet()));
    }

    public Map<String, @Nullable Object> data(@Nullable String[] cells) {
        var data = new LinkedHashMap<String, @Nullable Object>();
        for (int i = 0; i < names.size(); i++) {
            String cell = i < cells.length ? cells[i] : null;
            data.put(names.get(i), cell != null && numberColumns.contains(names.get(i)) ? number(cell) : cell);
        }
        return data;
    }

    private static @Nullable Number number(String cell) {
        double value = Cells.number(cell);
        if (Double.isNaN(value)) {
            return null;
        } else if (cell.indexOf('.') >= 0 || cell.indexOf('E') >= 0) {
            return value;
        } else if (cell.length() <= DIGITS_OF_A_LONG) {
            return Long.valueOf(cell);
        }
        return new BigDecimal(cell);
    }
}
