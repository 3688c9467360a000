package dev.querent.table;

import dev.querent.table.TableException.Kind;
import dev.querent.text.Remedy;
import dev.querent.text.Spaces;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The row or rows of a sheet that name its columns. */
public final class Header {
    /** How many of the first rows that are not empty it takes to find the header. */
    public static final int SAMPLE_ROWS = 100;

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
    public static Header find(List<RawRow> sample, ReadOptions options) {
        if (sample.isEmpty()) {
            throw TableException.unreadable("The file has no rows. Send a header row, and a row for each item.");
        }
        RawRow row = locate(sample, options);
        if (isAbsent(options)) {
            int width = sample.stream().mapToInt(RawRow::span).max().orElseThrow();
            return new Header(List.of(), Collections.nCopies(width, ""), List.of());
        }
        if (row == null) {
            throw TableException.invalid(
                            "Row " + options.headerRow() + " is empty or too far down to name the columns.")
                    .mendedBy(
                            "header_not_found",
                            Remedy.of(
                                    "headerRow",
                                    "As headerRow, pass the number of the row that does, one of the first "
                                            + SAMPLE_ROWS + "."));
        }
        if (options.headerRow() == null
                && !row.namesAny(options.expectedColumns())
                && row.numbers() * 2 >= row.filled()) {
            throw TableException.at(Kind.INVALID, row.number(), "this looks like data and not like the columns' names.")
                    .mendedBy(
                            "header_in_doubt",
                            Remedy.of(
                                    "headerRow",
                                    "If it is the header, pass headerRow=" + row.number()
                                            + "; if the file has none, pass headerRow=0.",
                                    "0",
                                    String.valueOf(row.number())));
        }
        int above = sample.indexOf(row);
        List<RawRow> rows = rowsOfHeader(sample.subList(above, sample.size()), options.headerRows());
        var warnings = new ArrayList<UploadWarning>();
        if (above > 0) {
            warnings.add(UploadWarning.of(
                    "title_passed_over",
                    "Row %d names the columns. Passed over above it: %s, from '%s'."
                            .formatted(row.number(), Cells.count(above, "row"), firstText(sample.get(0))),
                    Remedy.of("headerRow", "For another header, pass headerRow.")));
        }
        if (rows.size() > 1) {
            warnings.add(UploadWarning.of(
                    "header_rows",
                    "Rows %d to %d were read as the header."
                            .formatted(row.number(), rows.get(rows.size() - 1).number()),
                    Remedy.of("headerRows", "If data starts elsewhere, pass headerRows.", "1")));
        }
        List<String> names = rows.size() > 1
                ? SubHeaders.names(row, rows.get(1))
                : Stream.of(row.cells()).limit(row.span()).map(Spaces::strip).toList();
        return new Header(rows, names, warnings);
    }

    private static boolean isAbsent(ReadOptions options) {
        return Objects.equals(options.headerRow(), 0);
    }

    private static List<RawRow> rowsOfHeader(List<RawRow> fromHeader, @Nullable Integer given) {
        int count = given != null ? given : SubHeaders.count(fromHeader);
        if (count < 1 || count > fromHeader.size()) {
            throw TableException.invalid("The header cannot have " + count + " rows.")
                    .mendedBy(
                            "header_not_found",
                            Remedy.of(
                                    "headerRows",
                                    "As headerRows, pass the number of rows that it has, from 1 to " + fromHeader.size()
                                            + "."));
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
    public Header afterRowNames() {
        var shifted = new ArrayList<>(warnings);
        shifted.add(new UploadWarning(
                "row_names",
                "The header is one name short, so the first cell of a row was read as its name, as R writes it."));
        return new Header(rows, Stream.concat(Stream.of(""), columns.stream()).toList(), shifted);
    }

    /** The first row, unless it and those that follow it are clearly a title. */
    public static @Nullable RawRow locate(List<RawRow> sample, ReadOptions options) {
        Integer given = options.headerRow();
        if (isAbsent(options)) {
            return sample.get(0);
        }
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
    public boolean admits(RawRow candidate) {
        if (!rows.isEmpty() && candidate.number() <= rows.get(rows.size() - 1).number()) {
            return false;
        }
        int span = candidate.span();
        int width = columns.size();
        if (span > width) {
            String message = "the row has " + span + " cells, but "
                    + (rows.isEmpty() ? "the first rows have " : "the header in row " + number() + " names ") + width
                    + " columns. Name the column, or put quotes round a cell that holds the delimiter.";
            throw TableException.invalid(List.of(
                            new CellError(candidate.number(), null, candidate.cells()[span - 1], message)))
                    .mendedBy("row_too_long", Remedy.of("delimiter", "Or pass headerRow or delimiter."));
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

    /** That of the first of its rows; 0 if the file has no header. */
    public int number() {
        return rows.isEmpty() ? 0 : rows.get(0).number();
    }

    /** The names up to the last that is not blank. */
    public List<String> columns() {
        return columns;
    }

    public List<UploadWarning> warnings() {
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
