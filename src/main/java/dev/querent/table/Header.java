package dev.querent.table;

import dev.querent.table.TableException.Kind;
import dev.querent.text.Spaces;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The row or rows of a sheet that name its columns. */
final class Header {
    /** How many of the first rows that are not empty it takes to find the header. */
    static final int SAMPLE_ROWS = 100;

    private final List<RawRow> rows;
    private final List<String> columns;
    private final List<UploadWarning> warnings;
    private int repeats;
    private int lastRepeat;

    private Header(List<RawRow> rows, List<String> columns, List<UploadWarning> warnings) {
        this.rows = rows;
        this.columns = columns;
        this.warnings = warnings;
    }

    /**
     * Finds the header among a sheet's first rows.
     *
     * @throws TableException if the sheet seems to have none
     */
    static Header find(List<RawRow> sample, ReadOptions options) {
        if (sample.isEmpty()) {
            throw TableException.unreadable("The file has no rows. Send a header row, and a row for each item.");
        }
        RawRow row = locate(sample, options);
        if (row == null) {
            throw TableException.invalid("headerRow is " + options.headerRow()
                    + ", but that row is empty or too far down. "
                    + "Pass the number of the row that names the columns, one of the first " + SAMPLE_ROWS + ".");
        }
        if (options.headerRow() == null
                && !row.namesAny(options.expectedColumns())
                && row.numbers() * 2 >= row.filled()) {
            throw TableException.at(
                    Kind.INVALID,
                    row.number(),
                    "this looks like data and not like the columns' names. Add a header row, or if this is one, pass headerRow="
                            + row.number() + ".");
        }
        int above = sample.indexOf(row);
        List<RawRow> rows = rowsOfHeader(sample.subList(above, sample.size()), options.headerRows());
        var warnings = new ArrayList<UploadWarning>();
        if (above > 0) {
            warnings.add(new UploadWarning(
                    "title_passed_over",
                    "Row %d names the columns. Passed over above it: %s, from '%s'. For another header, pass headerRow."
                            .formatted(row.number(), Cells.count(above, "row"), firstText(sample.get(0)))));
        }
        if (rows.size() > 1) {
            warnings.add(new UploadWarning(
                    "header_rows",
                    "Rows %d to %d were read as the header. If data starts elsewhere, pass headerRows."
                            .formatted(row.number(), rows.get(rows.size() - 1).number())));
        }
        List<String> names = rows.size() > 1
                ? SubHeaders.names(row, rows.get(1))
                : Stream.of(row.cells()).limit(row.span()).map(Spaces::strip).toList();
        return new Header(rows, names, warnings);
    }

    private static List<RawRow> rowsOfHeader(List<RawRow> fromHeader, @Nullable Integer given) {
        int count = given != null ? given : SubHeaders.count(fromHeader);
        if (count < 1 || count > fromHeader.size()) {
            throw TableException.invalid("headerRows is " + count
                    + ". Pass the number of rows that the header has, from 1 to " + fromHeader.size() + ".");
        }
        return List.copyOf(fromHeader.subList(0, count));
    }

    private static String firstText(RawRow row) {
        return Cells.abbreviate(Stream.of(row.cells())
                .filter(cell -> !Spaces.isBlank(cell))
                .findFirst()
                .orElse(""));
    }

    /** The same names, after a first column that has none. */
    Header afterRowNames() {
        var shifted = new ArrayList<>(warnings);
        shifted.add(new UploadWarning(
                "row_names",
                "The header is one name short, so the first cell of a row was read as its name, as R writes it."));
        return new Header(rows, Stream.concat(Stream.of(""), columns.stream()).toList(), shifted);
    }

    /** The first row, unless it and those that follow it are clearly a title. */
    static @Nullable RawRow locate(List<RawRow> sample, ReadOptions options) {
        Integer given = options.headerRow();
        if (given != null) {
            return sample.stream()
                    .filter(row -> row.number() == given)
                    .findFirst()
                    .orElse(null);
        }
        int width = usualWidth(sample);
        boolean titlesOnly = true;
        for (int i = 0; i < sample.size(); i++) {
            RawRow row = sample.get(i);
            if (row.namesAny(options.expectedColumns())
                    && row.filled() >= Math.min(2, width)
                    && (i == 0 || row.numbers() * 2 < row.filled())) {
                return row;
            }
            boolean comment = row.cells()[0].startsWith("# ");
            boolean apart = i > 0 && row.number() > sample.get(i - 1).number() + 1;
            if (!comment && width > 1 && row.span() >= width && row.filled() * 2 > width) {
                if (i == 0
                        || ((titlesOnly || apart)
                                && row.numbers() == 0
                                && (apart || !namesAllButIndex(sample.get(0), width)))) {
                    return row;
                }
                break;
            }
            titlesOnly &= comment || row.filled() == 1;
        }
        return sample.get(0);
    }

    /** pandas leaves its index without a name, which makes the header of a single column look like a title. */
    private static boolean namesAllButIndex(RawRow row, int width) {
        return row.cell(0).isEmpty() && row.span() == width && row.filled() == width - 1;
    }

    /** The commonest span among the rows that have several cells. */
    private static int usualWidth(List<RawRow> sample) {
        return sample.stream()
                .map(RawRow::span)
                .filter(span -> span > 1)
                .collect(Collectors.groupingBy(span -> span, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(1);
    }

    /** Whether a row holds data: it is below the header, not empty, and not the header again, as in joined files. */
    boolean admits(RawRow candidate) {
        if (candidate.number() <= rows.get(rows.size() - 1).number()) {
            return false;
        }
        int span = candidate.span();
        int width = columns.size();
        if (span > width) {
            String message =
                    "the row has " + span + " cells, but the header in row " + row().number() + " names " + width
                            + " columns. Name the column, or put quotes round a cell that holds the delimiter, or pass headerRow or delimiter.";
            throw TableException.invalid(
                    List.of(new CellError(candidate.number(), null, candidate.cells()[span - 1], message)));
        }
        if (span > 1 && isRepeat(candidate)) {
            repeats += candidate.number() > lastRepeat ? 1 : 0;
            lastRepeat = Math.max(lastRepeat, candidate.number());
            return false;
        }
        return span > 0;
    }

    private boolean isRepeat(RawRow candidate) {
        for (int i = 0; i < rows.size(); i++) {
            if (Arrays.equals(candidate.cells(), rows.get(i).cells())) {
                return true;
            }
        }
        return false;
    }

    /** The first of its rows. */
    RawRow row() {
        return rows.get(0);
    }

    /** The names up to the last that is not blank. */
    List<String> columns() {
        return columns;
    }

    List<UploadWarning> warnings() {
        var all = new ArrayList<>(warnings);
        if (repeats > 0) {
            all.add(new UploadWarning(
                    "header_repeated",
                    "Passed over as the header again: %s, the last being row %d."
                            .formatted(Cells.count(repeats, "row"), lastRepeat)));
        }
        return all;
    }
}
