package dev.querent.table.sheet;

import java.io.Closeable;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a sheet for people to open in a spreadsheet. Users' text stays text there, and a cell wrapped by {@link #id}
 * comes back whole through {@link #restore} after the sheet has been opened, filled in and saved.
 */
public abstract sealed class SheetWriter implements Closeable permits CsvSheet, WorkbookSheet {
    public static final String XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    /** A cell whose text must survive exactly. */
    public record Id(String text) {}

    /** How to fill in a column, with the answers that it allows if those are a list. */
    public record Guidance(String column, String text, List<String> choices) {}

    SheetWriter() {}

    /** UTF-8 with no byte-order mark, which a script would take for part of the first column's name. */
    public static SheetWriter csv(OutputStream out, List<String> header) {
        return csv(out, header, false);
    }

    /** Without the byte-order mark, Excel on Windows shows UTF-8 wrongly. */
    public static SheetWriter csv(OutputStream out, List<String> header, boolean byteOrderMark) {
        var sheet = new CsvSheet(out, byteOrderMark);
        sheet.row(header);
        return sheet;
    }

    /** The guide stands on a second sheet, and its choices in drop-down lists. */
    public static SheetWriter xlsx(OutputStream out, List<String> header, List<Guidance> guide) {
        var sheet = new WorkbookSheet(out, header, guide);
        sheet.row(header);
        return sheet;
    }

    public static Id id(String text) {
        return new Id(text);
    }

    /** The id that a cell stands for. An id that was never guarded comes back as it is, unless it looks guarded. */
    public static String restore(String cell) {
        return SheetText.restore(cell);
    }

    /** Writes cells that are each an {@link Id}, a number, null for a blank, or anything else as text. */
    public abstract void row(List<? extends @Nullable Object> cells);

    /** Ends the sheet and flushes the stream, which stays open. */
    @Override
    public abstract void close();
}
