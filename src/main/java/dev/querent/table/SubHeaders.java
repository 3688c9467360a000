package dev.querent.table;

import dev.querent.table.TableException.Kind;
import dev.querent.text.Decorated;
import dev.querent.text.MissingValues;
import dev.querent.text.Remedy;
import dev.querent.text.Spaces;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows under a header that still describe the columns, as survey tools write them: questions, options, units. */
final class SubHeaders {
    private static final Pattern ID_NAME = Pattern.compile("(?s).*(?:I[Dd]|(?<!\\p{L})id)");
    private static final Pattern DATE = Pattern.compile("\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}.*");
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final int MOST = 2;

    private SubHeaders() {}

    /**
     * How many rows the header has.
     *
     * @param rows the header's first row and those below it
     * @throws TableException if the next row seems to be no item, but might be one
     */
    static int count(List<RawRow> rows) {
        for (int i = 1; i <= MOST && i < rows.size(); i++) {
            if (isMetadata(rows.get(i)) && (i == 1 || !holdsValues(rows.get(1))) && isLastMetadata(rows, i)) {
                return i + 1;
            }
        }
        if (rows.size() > 3 && describesColumns(rows.get(0), rows.get(1), rows.subList(2, rows.size()))) {
            throw TableException.at(
                            Kind.INVALID,
                            rows.get(1).number(),
                            "this looks like a second row of the header, and not like data.")
                    .mendedBy(
                            "header_in_doubt",
                            Remedy.of(
                                    "headerRows",
                                    "Pass headerRows=2 if it is one, or headerRows=1 if it is not.",
                                    "2",
                                    "1"));
        }
        return 1;
    }

    /** Such as {@code {"ImportId":"QID1"}} under every name. */
    private static boolean isMetadata(RawRow row) {
        return row.span() > 1
                && Stream.of(row.cells())
                        .limit(row.span())
                        .allMatch(cell -> cell.startsWith("{") && cell.endsWith("}"));
    }

    private static boolean isLastMetadata(List<RawRow> rows, int index) {
        return rows.stream().skip(index + 1L).noneMatch(row -> row.cell(0).startsWith("{"));
    }

    private static boolean describesColumns(RawRow header, RawRow row, List<RawRow> below) {
        if (holdsValues(row)
                || isNumberedAlike(row.cell(0), below.get(0).cell(0))
                || List.of(row.cells()).equals(List.of(header.cells()))) {
            return false;
        }
        int[] columns = IntStream.range(0, Math.max(header.span(), row.span())).toArray();
        boolean lacksId = IntStream.of(columns)
                .anyMatch(i -> ID_NAME.matcher(Spaces.strip(header.cell(i))).matches()
                        && Spaces.isBlank(row.cell(i))
                        && below.stream().noneMatch(other -> Spaces.isBlank(other.cell(i))));
        boolean hasOtherId = IntStream.of(columns)
                .anyMatch(i ->
                        (i == 0 || ID_NAME.matcher(Spaces.strip(header.cell(i))).matches())
                                && !Spaces.isBlank(row.cell(i)));
        long wordsOverValues = IntStream.of(columns)
                .filter(i -> isCaption(row.cell(i)) && holdsOnlyValues(below, i))
                .mapToObj(row::cell)
                .distinct()
                .count();
        long namesAgain = IntStream.of(columns)
                .filter(i -> ColumnNames.indexOf(List.of(header.cell(i)), row.cell(i)) == 0 && isCaption(row.cell(i)))
                .count();
        return (lacksId && !hasOtherId) || wordsOverValues >= 2 || namesAgain >= 2;
    }

    /** Such as {@code doc-1} and {@code doc-2}. */
    private static boolean isNumberedAlike(String cell, String next) {
        return DIGITS.matcher(cell).find()
                && DIGITS.matcher(cell)
                        .replaceAll("0")
                        .equals(DIGITS.matcher(next).replaceAll("0"));
    }

    private static boolean isCaption(String cell) {
        return !MissingValues.isMissing(cell)
                && !MissingValues.isError(cell)
                && Decorated.number(cell).isEmpty();
    }

    private static boolean holdsValues(RawRow row) {
        return Stream.of(row.cells()).anyMatch(SubHeaders::isValue);
    }

    private static boolean holdsOnlyValues(List<RawRow> rows, int column) {
        List<String> cells = rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !MissingValues.isMissing(cell))
                .toList();
        return cells.size() > 1 && cells.stream().allMatch(SubHeaders::isValue);
    }

    private static boolean isValue(String cell) {
        return Cells.resemblesNumber(cell) || DATE.matcher(cell).matches();
    }

    /** The first row's names. Where one spans several columns, the second row's tell them apart: {@code Colour.red}. */
    static List<String> names(RawRow top, RawRow second) {
        List<String> spanning = new ArrayList<>();
        for (int i = 0; i < Math.max(top.span(), second.span()); i++) {
            String name = Spaces.strip(top.cell(i));
            boolean continued = name.isEmpty() && i > 0 && !Spaces.isBlank(second.cell(i));
            spanning.add(continued ? spanning.get(i - 1) : name);
        }
        return IntStream.range(0, spanning.size())
                .mapToObj(i -> {
                    String name = spanning.get(i);
                    String lower = Spaces.strip(second.cell(i));
                    if (name.isEmpty() || lower.isEmpty()) {
                        return name + lower;
                    }
                    return Collections.frequency(spanning, name) > 1 ? name + "." + lower : name;
                })
                .toList();
    }
}
