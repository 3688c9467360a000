package dev.querent.table;

import java.util.List;

/** One row of data. A blank cell is the empty string. */
public final class Row {
    private final int number;
    private final String[] cells;

    Row(int number, String[] cells) {
        this.number = number;
        this.cells = cells;
    }

    /** The row in a spreadsheet, the line in JSON Lines, or the position in a JSON array or Parquet file; from 1. */
    public int number() {
        return number;
    }

    /** The cell in a column of {@link Table#columns()}; blank for -1, which is the index of an absent column. */
    public String get(int column) {
        return column < 0 || column >= cells.length ? "" : cells[column];
    }

    public List<String> cells() {
        return List.of(cells);
    }
}
