package dev.querent.table;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** A sheet as an .xlsx workbook, whose cells have types, so that text is never taken for anything else. */
final class WorkbookSheet extends SheetWriter {
    private static final int MAX_CELL_LENGTH = 32_767;
    private static final String TEXT_FORMAT = "@";
    private static final Pattern NEEDS_ESCAPE = Pattern.compile("[\\x00-\\x08\\x0b-\\x1f]|_(?=x\\p{XDigit}{4}_)");

    private final Workbook workbook;
    private final Worksheet sheet;
    private int row;

    WorkbookSheet(OutputStream out) {
        workbook = new Workbook(out, "Querent", "1.0");
        sheet = workbook.newWorksheet("Querent");
        sheet.freezePane(0, 1);
    }

    @Override
    public void row(List<? extends @Nullable Object> cells) {
        for (int column = 0; column < cells.size(); column++) {
            Object cell = cells.get(column);
            if (cell instanceof SheetWriter.Id id) {
                text(column, SheetText.guardWorkbookId(id.text()));
            } else if (cell instanceof Number number) {
                sheet.value(row, column, Double.isFinite(number.doubleValue()) ? number : null);
            } else if (cell != null && !cell.toString().isEmpty()) {
                text(column, cell.toString());
            }
        }
        row++;
    }

    private void text(int column, String text) {
        String fitting = text.length() > MAX_CELL_LENGTH ? text.substring(0, MAX_CELL_LENGTH - 1) + "…" : text;
        sheet.value(
                row,
                column,
                NEEDS_ESCAPE
                        .matcher(fitting)
                        .replaceAll(
                                found -> "_x%04X_".formatted((int) found.group().charAt(0))));
        // The text format keeps the cell text even when someone edits it.
        sheet.style(row, column).format(TEXT_FORMAT).set();
    }

    @Override
    public void close() {
        try {
            workbook.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
