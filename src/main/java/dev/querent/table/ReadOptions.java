package dev.querent.table;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What settles how a file is read. Whatever is left out is detected. The components are the query parameters of every
 * route that takes a file.
 */
public record ReadOptions(
        @Schema(description = "The character set of a text file.", example = "windows-1251") @Nullable
        String encoding,

        @Schema(
                description =
                        "`comma`, `semicolon`, `tab`, `pipe`, `whitespace` for runs of spaces and tabs, or the character itself.",
                example = "semicolon")
        @Nullable
        String delimiter,

        @Schema(description = "The decimal mark: `point` (1,234.5) or `comma` (1.234,5).", example = "comma") @Nullable
        String decimal,

        @Schema(description = "A workbook's sheet, by name or by position from 1.") @Nullable
        String sheet,

        @Schema(description = "The row that names the columns, counted from 1; 0 if there is none.") @Nullable
        Integer headerRow,

        @Schema(description = "How many rows the header has, where a survey tool writes more than one.") @Nullable
        Integer headerRows,

        @Schema(description = "Whether a CSV row may end early, its last cells then being blank.") @Nullable
        Boolean shortRows,

        @Schema(description = "Columns to keep exactly as written; `*` stands for all that are not in `numberColumns`.")
        @Nullable
        List<String> textColumns,

        @Schema(
                description =
                        "Columns in which anything but a number or a missing value is an error. `81%` and `$1,200` lose their units.")
        @Nullable
        List<String> numberColumns,

        @Schema(description = "Keeps only these columns, and the id. An object's name stands for all its columns.")
        @Nullable
        List<String> columns,

        @Schema(description = "`column:value` keeps only those rows. Repeat it for more values, or more columns.")
        @Nullable
        List<String> where,

        @Schema(description = "`name:/response/choices/0/text` makes a column from a JSON Pointer. It may be repeated.")
        @Nullable
        List<String> extract,

        @Schema(description = "The JSON Pointer of the rows, in a JSON object with several arrays.") @Nullable
        String rowsAt,

        @Schema(description = "What the keys of a JSON object of objects name: `columns`, or rows (`index`).") @Nullable
        String orient) {
    public static final ReadOptions DETECT =
            new ReadOptions(null, null, null, null, null, null, null, null, null, null, null, null, null, null);

    static final String ALL_OTHERS = "*";

    /** Also keeps these columns exactly as written. Their names help to find the header; they need not exist. */
    public ReadOptions withTextColumns(String... names) {
        return with(shortRows, plus(textColumns, names), numberColumns, columns, where, extract);
    }

    /** Also demands numbers in these columns, where the file has them. */
    public ReadOptions withNumberColumns(String... names) {
        return with(shortRows, textColumns, plus(numberColumns, names), columns, where, extract);
    }

    /** Reads numbers only where they are demanded, so that no other column can make the file ambiguous. */
    public ReadOptions keepingOtherColumnsAsText() {
        return withTextColumns(ALL_OTHERS);
    }

    /** Lets rows end early, unless the user has said otherwise. */
    public ReadOptions allowingShortRows() {
        return with(requireNonNullElse(shortRows, true), textColumns, numberColumns, columns, where, extract);
    }

    /** Keeps these columns, where the file has them, whichever the user has chosen. */
    public ReadOptions alwaysKeeping(String... names) {
        if (columns == null || columns.isEmpty()) {
            return this;
        }
        String[] unexpected = Stream.of(names)
                .filter(name -> !expectedColumns().contains(name))
                .toArray(String[]::new);
        return with(shortRows, plus(textColumns, unexpected), numberColumns, plus(columns, names), where, extract);
    }

    /** Takes {@code where} and {@code extract} from the query as they were sent: binding splits a value at its commas. */
    public ReadOptions withWholeValues(Map<String, String[]> query) {
        List<String> conditions = List.of(query.getOrDefault("where", new String[0]));
        List<String> pointers = List.of(query.getOrDefault("extract", new String[0]));
        return with(shortRows, textColumns, numberColumns, columns, conditions, pointers);
    }

    /** Whether the user has asked for a part of the file. */
    public boolean selects() {
        return columns != null || where != null || extract != null || rowsAt != null || orient != null;
    }

    /** Whether a column is among those that the user has chosen, if any were. */
    public boolean keeps(String column) {
        return new Selection(with(shortRows, null, null, columns, null, null)).keeps(column);
    }

    public List<String> expectedColumns() {
        return Stream.concat(plus(textColumns).stream(), plus(numberColumns).stream())
                .toList();
    }

    private ReadOptions with(
            @Nullable Boolean endEarly,
            @Nullable List<String> text,
            @Nullable List<String> numbers,
            @Nullable List<String> kept,
            @Nullable List<String> conditions,
            @Nullable List<String> pointers) {
        return new ReadOptions(
                encoding,
                delimiter,
                decimal,
                sheet,
                headerRow,
                headerRows,
                endEarly,
                text,
                numbers,
                kept,
                conditions,
                pointers,
                rowsAt,
                orient);
    }

    private static List<String> plus(@Nullable List<String> names, String... more) {
        return Stream.concat(names == null ? Stream.empty() : names.stream(), Stream.of(more))
                .toList();
    }
}
