package dev.querent.table;

import dev.querent.table.TableException.Kind;
import dev.querent.text.Spaces;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The row of a sheet that names its columns. */
record Header(RawRow row, List<String> names) {
    /** How many of the first rows that are not empty it takes to find the header. */
    static final int SAMPLE_ROWS = 100;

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
        return new Header(row, Stream.of(row.cells()).map(Spaces::strip).toList());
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
                if (i == 0 || ((titlesOnly || apart) && row.numbers() == 0)) {
                    return row;
                }
                break;
            }
            titlesOnly &= comment || row.filled() == 1;
        }
        return sample.get(0);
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
        if (candidate.number() <= row.number()) {
            return false;
        }
        int span = candidate.span();
        int width = row.span();
        if (span > width) {
            String message = "the row has " + span + " cells, but the header in row " + row.number() + " names " + width
                    + " columns. Name the column, or put quotes round a cell that holds the delimiter, or pass headerRow or delimiter.";
            throw TableException.invalid(
                    List.of(new CellError(candidate.number(), null, candidate.cells()[span - 1], message)));
        }
        return span > 0 && !(span > 1 && Arrays.equals(candidate.cells(), row.cells()));
    }

    /** The names up to the last that is not blank. */
    List<String> columns() {
        return names.subList(0, row.span());
    }
}
