package dev.querent.table.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.querent.text.Numerals;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sheet as comma-separated UTF-8. */
final class CsvSheet extends SheetWriter {
    /** Where the list separator is a semicolon, a spreadsheet would start a new cell at one that is not quoted. */
    private static final QuoteStrategy OTHER_DELIMITERS = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
            return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
    };

    private final Writer out;
    private final CsvWriter csv;

    CsvSheet(OutputStream stream, boolean byteOrderMark) {
        out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        try {
            out.write(byteOrderMark ? "\ufeff" : "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        csv = CsvWriter.builder().quoteStrategy(OTHER_DELIMITERS).build(out);
    }

    @Override
    public void row(List<? extends @Nullable Object> cells) {
        csv.writeRecord(cells.stream().map(CsvSheet::text).toList());
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof SheetWriter.Id id) {
            return SheetText.guardId(id.text());
        } else if (cell instanceof Double number) {
            return Double.isFinite(number) ? Numerals.plain(number) : "";
        } else if (cell instanceof BigDecimal number) {
            return Numerals.plain(number);
        }
        return cell == null ? "" : cell instanceof Number ? cell.toString() : SheetText.guardText(cell.toString());
    }

    @Override
    public void close() {
        try {
            csv.flush();
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
