package dev.querent.table.json;

import dev.querent.table.Cells;
import dev.querent.table.ColumnNames;
import dev.querent.table.Payload;
import dev.querent.table.ReadOptions;
import dev.querent.table.Selection;
import dev.querent.table.Source;
import dev.querent.table.TableException;
import dev.querent.table.TableLimits;
import dev.querent.table.TextFile;
import dev.querent.table.UploadWarning;
import dev.querent.table.json.JsonOutline.ValueType;
import dev.querent.text.Remedy;
import dev.querent.text.Spaces;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;

/** Finds the table in a JSON file: objects in a row, an array inside a wrapper, or one of pandas' orients. */
public final class JsonLayouts {
    /** With nothing else to go by, the side that is this many times longer holds the rows. */
    private static final int CLEARLY_LONGER = 5;

    private final TextFile text;
    private final ReadOptions options;
    private final Selection selection;
    private final TableLimits limits;
    private final JsonRewriter rewriter;
    private final List<UploadWarning> warnings = new ArrayList<>();

    public JsonLayouts(Payload payload, TextFile text, ReadOptions options, Selection selection, TableLimits limits) {
        this.text = text;
        this.options = options;
        this.selection = selection;
        this.limits = limits;
        this.rewriter = new JsonRewriter(payload, text, selection, limits);
    }

    /** {@code start} is the file's first characters, from its first bracket or brace. */
    public Source open(String start) throws IOException {
        boolean array = start.startsWith("[");
        String rowsAt = options.rowsAt();
        if (rowsAt == null && array && !start.substring(1).stripLeading().startsWith("[")) {
            return source(text, true);
        }
        JsonPointer pointer = JsonPointer.compile(rowsAt == null ? "" : rowsAt.startsWith("/") ? rowsAt : "/" + rowsAt);
        List<JsonOutline> only = new JsonText(limits).at(text, pointer, parser -> {
            JsonOutline outline = JsonOutline.of(parser);
            while (!parser.streamReadContext().inRoot()) {
                parser.nextToken();
            }
            return parser.nextToken() == null ? List.of(outline) : List.of();
        });
        if (only.isEmpty() && rowsAt != null) {
            throw TableException.invalid(
                    "rowsAt is for a file that is one JSON value. This one has several: leave rowsAt out.");
        }
        TextFile rows = only.isEmpty() ? null : rewritten(only.get(0), pointer);
        if (rows == null && rowsAt != null) {
            throw TableException.invalid("There is no table at '" + Cells.abbreviate(rowsAt) + "'.")
                    .mendedBy(
                            "rows_not_found",
                            Remedy.of(
                                    "rowsAt",
                                    "Pass the JSON Pointer of an array of objects, as in rowsAt=/data/items."));
        }
        return rows == null ? source(text, array) : source(rows, true);
    }

    private Source source(TextFile rows, boolean array) {
        var layout =
                new Source.Layout(array ? "json" : "json_lines", text.charset().name(), null, null, null);
        return new JsonSource(rows, array, layout, warnings, selection, limits);
    }

    /** Null if the value is itself one row. */
    private @Nullable TextFile rewritten(JsonOutline value, JsonPointer at) throws IOException {
        if (value.type() == ValueType.ARRAY) {
            return value.holdsOnly(ValueType.ARRAY)
                    ? rewriter.fromArrays(at, hasHeader(value))
                    : rewriter.fromObjects(at);
        }
        JsonOutline names = value.member("columns");
        JsonOutline data = value.member("data");
        if (names != null && names.type() == ValueType.ARRAY && !names.holdsOnly(ValueType.OBJECT) && isGrid(data)) {
            JsonOutline index = value.member("index");
            return rewriter.fromSplit(at, index != null && index.type() == ValueType.ARRAY && keepsIndex(index));
        }
        if (isColumnsOfLists(value)) {
            return rewriter.fromColumns(at, false);
        }
        Map<JsonPointer, JsonOutline> arrays = new LinkedHashMap<>();
        findArrays(value, at, arrays);
        if (value.holdsOnly(ValueType.OBJECT)
                && (options.orient() != null || (value.size() == 1 ? arrays.isEmpty() : membersAreAlike(value)))) {
            return keysAreColumns(value)
                    ? rewriter.fromColumns(at, keepsIndex(value.members().get(0)))
                    : rewriter.fromKeyedRows(at, keepsIndex(value));
        }
        return unwrapped(value, arrays);
    }

    private @Nullable TextFile unwrapped(JsonOutline wrapper, Map<JsonPointer, JsonOutline> arrays) throws IOException {
        List<JsonPointer> expected = arrays.keySet().stream()
                .filter(pointer -> namesExpected(firstRow(arrays.get(pointer))))
                .toList();
        List<String> ownCells = wrapper.members().stream()
                .filter(member -> member.type() != ValueType.ARRAY && member.type() != ValueType.OBJECT)
                .map(JsonOutline::key)
                .toList();
        if (arrays.isEmpty() || (expected.isEmpty() && namesExpected(ownCells))) {
            return null;
        }
        List<JsonPointer> candidates = expected.isEmpty() ? List.copyOf(arrays.keySet()) : expected;
        int least = candidates.stream().mapToInt(JsonLayouts::depth).min().orElseThrow();
        List<JsonPointer> outermost =
                candidates.stream().filter(pointer -> depth(pointer) == least).toList();
        if (outermost.size() > 1) {
            throw TableException.invalid("The file has several arrays of rows: %s. Choose one, as in rowsAt=%s."
                    .formatted(
                            Cells.list(outermost.stream()
                                    .map(JsonPointer::toString)
                                    .toList()),
                            Cells.abbreviate(outermost.get(0).toString())));
        }
        JsonPointer chosen = outermost.get(0);
        warnings.add(UploadWarning.of(
                "rows_unwrapped",
                "The rows are those at '" + Cells.abbreviate(chosen.toString())
                        + "', and all round them was passed over.",
                Remedy.of("rowsAt", "For others, pass rowsAt.")));
        return rewritten(new JsonText(limits).at(text, chosen, JsonOutline::of), chosen);
    }

    private static void findArrays(JsonOutline object, JsonPointer at, Map<JsonPointer, JsonOutline> found) {
        for (JsonOutline member : object.members()) {
            if (member.type() == ValueType.OBJECT) {
                findArrays(member, at.appendProperty(member.key()), found);
            } else if (member.memberTypes().contains(ValueType.OBJECT) || (isGrid(member) && member.size() > 1)) {
                found.put(at.appendProperty(member.key()), member);
            }
        }
    }

    private static int depth(JsonPointer pointer) {
        return pointer.matches() ? 0 : 1 + depth(pointer.tail());
    }

    /** The keys of an array's first object, or the texts of its first array. */
    private static List<String> firstRow(@Nullable JsonOutline array) {
        if (array == null || array.members().isEmpty()) {
            return List.of();
        }
        JsonOutline row = array.members().get(0);
        return row.type() == ValueType.OBJECT
                ? row.keys()
                : row.members().stream().map(JsonOutline::text).toList();
    }

    private static boolean isGrid(@Nullable JsonOutline value) {
        return value != null
                && value.type() == ValueType.ARRAY
                && (value.size() == 0 || value.holdsOnly(ValueType.ARRAY));
    }

    private boolean isColumnsOfLists(JsonOutline value) {
        return value.holdsOnly(ValueType.ARRAY)
                && (namesExpected(value.keys())
                        || value.members().stream()
                                        .map(JsonOutline::size)
                                        .distinct()
                                        .count()
                                == 1)
                && value.members().stream()
                        .anyMatch(list ->
                                Collections.disjoint(list.memberTypes(), List.of(ValueType.OBJECT, ValueType.ARRAY)));
    }

    private static boolean membersAreAlike(JsonOutline value) {
        return !Collections.disjoint(
                value.members().get(0).keys(), value.members().get(1).keys());
    }

    /** Tells pandas' {@code {column: {row: cell}}} from {@code {row: {column: cell}}}. */
    private boolean keysAreColumns(JsonOutline outer) {
        String orient = options.orient();
        if (orient != null) {
            return switch (orient.toLowerCase(Locale.ROOT)) {
                case "columns" -> true;
                case "index" -> false;
                default ->
                    throw TableException.invalid(
                            "orient is '" + Cells.abbreviate(orient) + "'. Pass orient=columns or orient=index.");
            };
        }
        JsonOutline inner = outer.members().get(0);
        if (namesExpected(outer.keys()) != namesExpected(inner.keys())) {
            return namesExpected(outer.keys());
        } else if (areNumbers(outer.keys()) != areNumbers(inner.keys())) {
            return areNumbers(inner.keys());
        }
        boolean eachOfOneType =
                outer.members().stream().allMatch(member -> member.memberTypes().size() <= 1);
        boolean allOfTheSameTypes = outer.members().stream()
                        .map(JsonOutline::memberTypes)
                        .distinct()
                        .count()
                == 1;
        if (eachOfOneType != allOfTheSameTypes && outer.size() > 1 && inner.size() > 1) {
            return eachOfOneType;
        } else if (Math.max(outer.size(), inner.size()) >= CLEARLY_LONGER * Math.min(outer.size(), inner.size())) {
            return inner.size() > outer.size();
        }
        throw TableException.invalid(
                        "The file's keys, such as %s, may name columns or rows.".formatted(Cells.list(outer.keys())))
                .mendedBy(
                        "orient_in_doubt",
                        Remedy.of(
                                "orient",
                                "Pass orient=columns if they are columns, or orient=index if they are rows.",
                                "columns",
                                "index"));
    }

    private static boolean areNumbers(List<String> keys) {
        return keys.stream().allMatch(Cells::resemblesNumber);
    }

    /** An index of 0, 1, 2 says nothing, unless it is asked for. */
    private boolean keepsIndex(JsonOutline index) {
        return !index.countsFromZero() || namesExpected(List.of(ColumnNames.ofPosition(0)));
    }

    private boolean hasHeader(JsonOutline grid) {
        Integer given = options.headerRow();
        if (given != null) {
            if (given != 0 && given != 1) {
                throw TableException.invalid(
                        "headerRow is " + given
                                + ". For arrays of values, pass headerRow=1 if the first names the columns, or else headerRow=0.");
            }
            return given == 1;
        }
        List<String> first = firstRow(grid);
        boolean header = first.stream().noneMatch(cell -> Spaces.isBlank(cell) || Cells.resemblesNumber(cell));
        if (header && !namesExpected(first) && !hasNumberBelowText(grid)) {
            throw TableException.at(TableException.Kind.INVALID, 1, "this may be data or the columns' names.")
                    .mendedBy(
                            "header_in_doubt",
                            Remedy.of(
                                    "headerRow", "Pass headerRow=1 if it names them, or else headerRow=0.", "1", "0"));
        }
        if (!header) {
            warnings.add(new UploadWarning(
                    "columns_numbered", "The file names no columns, so they are column1, column2 and so on."));
        }
        return header;
    }

    private static boolean hasNumberBelowText(JsonOutline grid) {
        return IntStream.range(1, grid.members().size())
                .anyMatch(row -> grid.members().get(row).memberTypes().contains(ValueType.NUMBER));
    }

    private boolean namesExpected(List<String> keys) {
        return options.expectedColumns().stream().anyMatch(name -> ColumnNames.indexOf(keys, name) >= 0);
    }
}
