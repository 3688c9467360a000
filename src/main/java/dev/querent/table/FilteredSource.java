package dev.querent.table;

import dev.querent.text.Spaces;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The rows of a source that have one of some values in a column: one column of {@code where}. */
final class FilteredSource implements Source {
    private static final int VALUES_SHOWN = 8;

    private final Source source;
    private final String column;
    private final List<String> values;
    private final Set<String> others = new LinkedHashSet<>();
    private int knownNames;
    private int position = -1;
    private int kept;
    private int dropped;

    FilteredSource(Source source, String column, List<String> values) {
        this.source = source;
        this.column = column;
        this.values = values;
    }

    @Override
    public void walk(Consumer<RawRow> visitor) throws IOException {
        kept = 0;
        dropped = 0;
        source.walk(row -> {
            if (admits(row)) {
                kept++;
                visitor.accept(row);
            } else {
                dropped++;
            }
        });
        if (position < 0 && kept + dropped > 0) {
            throw TableException.invalid("where: " + ColumnNames.absent(source.names(), column));
        }
        if (kept == 0 && dropped > 0) {
            throw TableException.invalid("where: no row has %s under '%s'. Its values include %s."
                    .formatted(Cells.list(values), Cells.abbreviate(column), Cells.list(others)));
        }
    }

    private boolean admits(RawRow row) {
        if (position < 0 && knownNames < source.names().size()) {
            knownNames = source.names().size();
            position = ColumnNames.indexOf(ColumnNames.completed(source.names()), column);
        }
        String cell = Spaces.strip(row.cell(position));
        for (String value : values) {
            if (cell.equals(value) || isSameNumber(cell, value)) {
                return true;
            }
        }
        if (others.size() < VALUES_SHOWN) {
            others.add(Cells.abbreviate(cell));
        }
        return false;
    }

    /** pandas writes a column of whole numbers with one gap as 1.0, 2.0. */
    private static boolean isSameNumber(String cell, String value) {
        return Cells.isWholeWithDecimals(cell)
                && cell.substring(0, cell.indexOf('.')).equals(value);
    }

    @Override
    public List<String> names() {
        return source.names();
    }

    @Override
    public Layout layout() {
        return source.layout();
    }

    @Override
    public List<UploadWarning> warnings() {
        var warnings = new ArrayList<>(source.warnings());
        if (dropped > 0) {
            warnings.add(new UploadWarning(
                    "rows_filtered",
                    "where left out %s with another value under '%s', such as %s."
                            .formatted(Cells.count(dropped, "row"), column, Cells.list(others))));
        }
        return warnings;
    }
}
