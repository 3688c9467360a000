package dev.querent.table;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What settles how a file is read. Whatever is left out is detected. The components are the query parameters of every
 * route that takes a file.
 */
public record ReadOptions(
        @Schema(description = "The character set of a text file.", example = "windows-1251") @Nullable
        String encoding,

        @Schema(description = "`comma`, `semicolon`, `tab`, `pipe`, or the character itself.", example = "semicolon")
        @Nullable
        String delimiter,

        @Schema(description = "The decimal mark: `point` (1,234.5) or `comma` (1.234,5).", example = "comma") @Nullable
        String decimal,

        @Schema(description = "A workbook's sheet, by name or by position from 1.") @Nullable
        String sheet,

        @Schema(description = "The row that names the columns, counted from 1.") @Nullable
        Integer headerRow,

        @Schema(description = "Whether a CSV row may end early, its last cells then being blank.") @Nullable
        Boolean shortRows,

        @Schema(description = "Columns to keep exactly as written; `*` stands for all that are not in `numberColumns`.")
        @Nullable
        List<String> textColumns,

        @Schema(description = "Columns in which anything but a number or a missing value is an error.") @Nullable
        List<String> numberColumns) {
    public static final ReadOptions DETECT = new ReadOptions(null, null, null, null, null, null, null, null);

    static final String ALL_OTHERS = "*";

    /** Also keeps these columns exactly as written. Their names help to find the header; they need not exist. */
    public ReadOptions withTextColumns(String... names) {
        return new ReadOptions(
                encoding, delimiter, decimal, sheet, headerRow, shortRows, plus(textColumns, names), numberColumns);
    }

    /** Also demands numbers in these columns, where the file has them. */
    public ReadOptions withNumberColumns(String... names) {
        return new ReadOptions(
                encoding, delimiter, decimal, sheet, headerRow, shortRows, textColumns, plus(numberColumns, names));
    }

    /** Reads numbers only where they are demanded, so that no other column can make the file ambiguous. */
    public ReadOptions keepingOtherColumnsAsText() {
        return withTextColumns(ALL_OTHERS);
    }

    /** Lets rows end early, unless the user has said otherwise. */
    public ReadOptions allowingShortRows() {
        Boolean allowed = requireNonNullElse(shortRows, true);
        return new ReadOptions(encoding, delimiter, decimal, sheet, headerRow, allowed, textColumns, numberColumns);
    }

    List<String> expectedColumns() {
        return Stream.concat(plus(textColumns).stream(), plus(numberColumns).stream())
                .toList();
    }

    private static List<String> plus(@Nullable List<String> names, String... more) {
        return Stream.concat(names == null ? Stream.empty() : names.stream(), Stream.of(more))
                .toList();
    }
}
