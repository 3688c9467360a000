package dev.querent.table;

import static java.util.Objects.requireNonNullElse;

import dev.querent.table.numbers.ColumnReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file of rows and columns, whatever its format. Opening it reads it once, so that every fault of form is found
 * before a row is used; each walk reads it again. Neither holds more than a row, or what the limits allow, in memory.
 *
 * <p>In a column that holds only numbers and missing values, numbers come in one plain form ({@code 1234.5}), and
 * words such as {@code NA} stay for the caller to judge. Every other column comes exactly as written.
 */
public final class Table implements AutoCloseable {
    private static final int MAX_NAME_LENGTH = 1_000;

    private final Payload payload;
    private final Source source;
    private final int[] positions;
    private final ColumnReader[] readers;
    private final List<String> columns;
    private final Detected detected;
    private final List<UploadWarning> warnings;

    private Table(Payload payload, Source source, TableScan scan) {
        this.payload = payload;
        this.source = source;
        this.positions = scan.keptColumns();
        this.readers = IntStream.of(positions).mapToObj(scan::reader).toArray(ColumnReader[]::new);
        this.columns = Stream.of(readers).map(ColumnReader::name).toList();
        this.detected = scan.detected(payload.gzip());
        this.warnings = Stream.concat(payload.warnings().stream(), scan.warnings().stream())
                .toList();
        checkNames();
        RawRow last = scan.lastRow();
        if (last != null && detected.headerRow() != null && TotalsRow.isNamedLikeOne(last)) {
            TotalsRow.refuse(this, last.number());
        }
    }

    /**
     * Opens a file. The format comes from the bytes; the content type is only a hint.
     *
     * @throws TableException if the file is refused
     */
    public static Table open(
            Path file,
            @Nullable String contentType,
            ReadOptions options,
            @Nullable Sieve sieve,
            @Nullable RowSample sample,
            TableLimits limits) {
        var selection = new Selection(options);
        Payload payload = Payload.unwrap(file, contentType, limits);
        try {
            Source whole = Formats.open(payload, options, selection, limits);
            Source sieved = sieve == null ? whole : new SievedSource(whole, sieve);
            Source source = sample == null ? sieved : sample.of(sieved);
            return new Table(payload, source, TableScan.of(source, options, selection, limits));
        } catch (IOException e) {
            payload.close();
            throw new UncheckedIOException(e);
        } catch (RuntimeException e) {
            payload.close();
            throw e;
        }
    }

    private void checkNames() {
        var seen = new HashSet<String>();
        int row = requireNonNullElse(detected.headerRow(), 1);
        for (String name : columns) {
            String fault = !seen.add(name)
                    ? "two columns have this name. Rename or remove one."
                    : name.length() > MAX_NAME_LENGTH || name.indexOf(0) >= 0
                            ? "a column's name has at most " + MAX_NAME_LENGTH + " characters, none of them NUL."
                            : null;
            if (fault != null) {
                throw TableException.invalid(List.of(new CellError(row, Cells.abbreviate(name), name, fault)));
            }
        }
    }

    /** The names without spaces round them. A column with content and no name is called {@code column3}, say. */
    public List<String> columns() {
        return columns;
    }

    /** A column's position, whatever the case, spaces and underscores of its name; -1 if there is none. */
    public int indexOf(String name) {
        return ColumnNames.indexOf(columns, name);
    }

    public Detected detected() {
        return detected;
    }

    /** What was passed over or rewritten. */
    public List<UploadWarning> warnings() {
        return warnings;
    }

    /** The first cell of a column that lost a percent sign or a currency because a number was demanded, if any did. */
    public @Nullable CellError firstWithUnit(int column) {
        return column < 0 ? null : readers[column].firstWithUnit();
    }

    /** Hands over each row that is not empty, in order. */
    public void forEach(Consumer<Row> visitor) {
        try {
            source.walk(raw -> visitor.accept(read(raw)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Row read(RawRow raw) {
        var cells = new String[positions.length];
        for (int i = 0; i < cells.length; i++) {
            int position = positions[i];
            cells[i] =
                    position < raw.cells().length ? readers[i].read(raw.cells()[position], raw.isTyped(position)) : "";
        }
        return new Row(raw.number(), cells);
    }

    /** Removes any unpacked copy. The file that was opened stays. */
    @Override
    public void close() {
        payload.close();
    }
}
