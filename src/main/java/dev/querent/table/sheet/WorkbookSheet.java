package dev.querent.table.sheet;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** A sheet as an .xlsx workbook, whose cells have types, so that text is never taken for anything else. */
public final class WorkbookSheet extends SheetWriter {
    public static final String GUIDE = "How to answer";

    private static final int MAX_CELL_LENGTH = 32_767;
    private static final String TEXT_FORMAT = "@";
    private static final Pattern NEEDS_ESCAPE = Pattern.compile("[\\x00-\\x08\\x0b-\\x1f]|_(?=x\\p{XDigit}{4}_)");

    private final Workbook workbook;
    private final Worksheet sheet;
    private final List<String> header;
    private final List<Guidance> guide;
    private int row;

    WorkbookSheet(OutputStream out, List<String> header, List<Guidance> guide) {
        this.header = header;
        this.guide = guide;
        workbook = new Workbook(out, "Querent", "1.0");
        sheet = workbook.newWorksheet("Querent");
        sheet.freezePane(0, 1);
    }

    @Override
    public void row(List<? extends @Nullable Object> cells) {
        for (int column = 0; column < cells.size(); column++) {
            Object cell = cells.get(column);
            if (cell instanceof SheetWriter.Id id) {
                text(sheet, row, column, SheetText.guardWorkbookId(id.text()));
            } else if (cell instanceof Number number) {
                sheet.value(row, column, Double.isFinite(number.doubleValue()) ? number : null);
            } else if (cell != null && !cell.toString().isEmpty()) {
                text(sheet, row, column, cell.toString());
            }
        }
        row++;
    }

    private void writeGuide() {
        Worksheet page = workbook.newWorksheet(GUIDE);
        for (int column = 0; column < guide.size(); column++) {
            Guidance each = guide.get(column);
            List<String> lines = Stream.concat(Stream.of(each.column(), each.text()), each.choices().stream())
                    .toList();
            for (int line = 0; line < lines.size(); line++) {
                text(page, line, column, lines.get(line));
            }
            page.width(column, 50);
            page.style(0, column).bold().set();
            page.style(1, column).wrapText(true).verticalAlignment("top").set();
            int place = header.indexOf(each.column());
            if (!each.choices().isEmpty() && row > 1) {
                sheet.range(1, place, row - 1, place)
                        .validateWithList(page.range(2, column, lines.size() - 1, column))
                        .allowBlank(true)
                        .showDropdown(true);
            }
        }
    }

    private static void text(Worksheet sheet, int row, int column, String text) {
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
        if (!guide.isEmpty()) {
            writeGuide();
        }
        try {
            workbook.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
