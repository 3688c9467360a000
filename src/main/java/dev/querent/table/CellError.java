package dev.querent.table;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/** A fault at one place in a file. Rows are counted as a spreadsheet shows them, so the header is usually row 1. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record CellError(
        int row, @Nullable String column, @Nullable String value, String message) {
    public CellError {
        value = value == null ? null : Cells.abbreviate(value);
    }
}
