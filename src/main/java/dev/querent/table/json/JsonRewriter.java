package dev.querent.table.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.table.CellError;
import dev.querent.table.Cells;
import dev.querent.table.ColumnNames;
import dev.querent.table.Payload;
import dev.querent.table.Selection;
import dev.querent.table.TableException;
import dev.querent.table.TableException.Kind;
import dev.querent.table.TableLimits;
import dev.querent.table.TextFile;
import dev.querent.table.nested.Flattener;
import dev.querent.table.nested.Nested;
import dev.querent.table.nested.RowBudget;
import dev.querent.text.Spaces;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonPointer;
import tools.jackson.core.JsonToken;

/**
 * Writes a table of any JSON layout to a temporary file as an array of objects, in constant memory. A row's key or index
 * becomes a first column with no name, as in a CSV file of pandas.
 */
final class JsonRewriter {
    private static final byte[] NO_NAME = Nested.json("");

    private final Payload payload;
    private final TextFile text;
    private final Selection selection;
    private final TableLimits limits;
    private final JsonText json;
    private final RowBudget budget;

    private interface Writing {
        void write(JsonParser parser, Rows rows) throws IOException;
    }

    JsonRewriter(Payload payload, TextFile text, Selection selection, TableLimits limits) {
        this.payload = payload;
        this.text = text;
        this.selection = selection;
        this.limits = limits;
        this.json = new JsonText(limits);
        this.budget = new RowBudget(limits);
    }

    /** {@code [{column: cell}]} */
    TextFile fromObjects(JsonPointer at) throws IOException {
        return fromKeyedRows(at, false);
    }

    /** {@code {row: {column: cell}}} */
    TextFile fromKeyedRows(JsonPointer at, boolean withKeys) throws IOException {
        return rewrite(at, (parser, rows) -> {
            while (JsonText.nextMember(parser)) {
                rows.begin();
                if (withKeys) {
                    rows.cell(NO_NAME, Nested.json(parser.currentName()));
                }
                if (parser.currentToken() != JsonToken.START_OBJECT) {
                    throw TableException.at(
                            Kind.INVALID, budget.row(), "this is not an object. Make it one, or remove it.");
                }
                while (JsonText.nextMember(parser)) {
                    String name = parser.currentName();
                    rows.cell(Nested.json(name), valueIfRead(name, parser));
                }
            }
        });
    }

    /** {@code [[cell]]} */
    TextFile fromArrays(JsonPointer at, boolean header) throws IOException {
        List<String> first = json.at(text, at.appendIndex(0), this::cells);
        List<String> names = header
                ? first
                : IntStream.range(0, first.size())
                        .mapToObj(ColumnNames::ofPosition)
                        .toList();
        return rewrite(at, (parser, rows) -> {
            if (header && JsonText.nextMember(parser)) {
                parser.skipChildren();
                rows.begin(); // An empty row in its place keeps the others' numbers.
            }
            writeArrays(parser, names, null, rows);
        });
    }

    /** {@code {"columns": [column], "index": [row], "data": [[cell]]}} */
    TextFile fromSplit(JsonPointer at, boolean withIndex) throws IOException {
        List<String> names = json.at(text, at.appendProperty("columns"), this::cells);
        JsonPointer data = at.appendProperty("data");
        return withIndex
                ? json.at(
                        text,
                        at.appendProperty("index"),
                        index -> rewrite(data, (parser, rows) -> writeArrays(parser, names, index, rows)))
                : rewrite(data, (parser, rows) -> writeArrays(parser, names, null, rows));
    }

    private List<String> cells(JsonParser parser) {
        budget.begin(1);
        return JsonText.value(parser, budget) instanceof List<?> list
                ? list.stream().map(Nested::cell).toList()
                : List.of();
    }

    private void writeArrays(JsonParser parser, List<String> names, @Nullable JsonParser index, Rows rows)
            throws IOException {
        List<byte[]> keys = names.stream().map(Nested::json).toList();
        while (JsonText.nextMember(parser)) {
            rows.begin();
            if (index != null) {
                if (!JsonText.nextMember(index)) {
                    throw TableException.at(Kind.INVALID, budget.row(), "the index ends here. Give it a value a row.");
                }
                rows.cell(NO_NAME, Nested.json(JsonText.value(index, budget)));
            }
            int length = 0;
            boolean array = parser.currentToken() == JsonToken.START_ARRAY;
            for (; array && JsonText.nextMember(parser) && ++length <= names.size(); ) {
                rows.cell(keys.get(length - 1), valueIfRead(names.get(length - 1), parser));
            }
            if (length != names.size()) {
                throw TableException.at(
                        Kind.INVALID,
                        budget.row(),
                        "this is not an array of " + Cells.count(names.size(), "value")
                                + ". Give each row one for each column, with null for a blank.");
            }
        }
    }

    private byte[] valueIfRead(String name, JsonParser parser) {
        if (selection.reads(Spaces.strip(name))) {
            return Nested.json(JsonText.value(parser, budget));
        }
        parser.skipChildren();
        return Nested.json(null);
    }

    /** {@code {column: {row: cell}}} or {@code {column: [cell]}} */
    TextFile fromColumns(JsonPointer at, boolean withKeys) throws IOException {
        try (var spooled = new ColumnSpool(payload.scratchFile())) {
            return rewrite(at, (parser, rows) -> {
                List<String> names = spill(parser, spooled);
                List<byte[]> keys = names.stream().map(Nested::json).toList();
                for (byte[] row = spooled.next(0); row != null; row = spooled.next(0)) {
                    rows.begin();
                    if (withKeys) {
                        rows.cell(NO_NAME, row);
                    }
                    for (int i = 0; i < names.size(); i++) {
                        byte[] cell = i == 0 || Arrays.equals(row, spooled.next(i)) ? spooled.next(i) : null;
                        if (cell == null) {
                            throw misaligned(budget.row(), names, i);
                        }
                        rows.cell(keys.get(i), cell);
                    }
                }
                for (int i = 1; i < names.size(); i++) {
                    if (spooled.next(i) != null) {
                        throw misaligned(budget.row() + 1, names, i);
                    }
                }
            });
        }
    }

    /** Gives each column a column, in which a row's key and its cell take turns. */
    private List<String> spill(JsonParser parser, ColumnSpool spooled) throws IOException {
        var names = new ArrayList<String>();
        while (JsonText.nextMember(parser)) {
            String name = parser.currentName();
            if (!parser.currentToken().isStructStart() || !selection.reads(Spaces.strip(name))) {
                parser.skipChildren();
                continue;
            }
            if (names.size() == limits.maxColumns()) {
                throw Flattener.tooManyKeys(limits.maxColumns());
            }
            names.add(name);
            spooled.begin();
            boolean keyed = parser.currentToken() == JsonToken.START_OBJECT;
            for (int row = 1; JsonText.nextMember(parser); row++) {
                budget.begin(row);
                spooled.add(keyed ? Nested.json(parser.currentName()) : new byte[0]);
                spooled.add(Nested.json(JsonText.value(parser, budget)));
            }
        }
        return names;
    }

    private static TableException misaligned(int row, List<String> names, int column) {
        String message = "the column does not have the rows of '" + Cells.abbreviate(names.get(0))
                + "'. Give all columns the same keys in the same order, or send an array of objects.";
        return TableException.invalid(List.of(new CellError(row, Cells.abbreviate(names.get(column)), null, message)));
    }

    private TextFile rewrite(JsonPointer at, Writing writing) throws IOException {
        Path file = payload.scratchFile();
        try (var out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            var rows = new Rows(out, limits.maxInflatedBytes(Files.size(text.file())));
            json.at(text, at, parser -> {
                writing.write(parser, rows);
                return rows;
            });
            rows.end();
        }
        return new TextFile(file, UTF_8);
    }

    private final class Rows {
        private final OutputStream out;
        private final long maxBytes;
        private long bytes;
        private int count;
        private boolean empty;

        Rows(OutputStream out, long maxBytes) {
            this.out = out;
            this.maxBytes = maxBytes;
        }

        void begin() throws IOException {
            out.write((count == 0 ? "[{" : "},\n{").getBytes(UTF_8));
            budget.begin(++count);
            empty = true;
        }

        void cell(byte[] name, byte[] value) throws IOException {
            bytes += name.length + value.length;
            if (bytes > maxBytes) {
                throw Payload.inflatesTooFar(maxBytes);
            }
            if (!empty) {
                out.write(',');
            }
            empty = false;
            out.write(name);
            out.write(':');
            out.write(value);
        }

        void end() throws IOException {
            out.write((count == 0 ? "[]" : "}]").getBytes(UTF_8));
        }
    }
}
