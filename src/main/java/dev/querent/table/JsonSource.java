package dev.querent.table;

import static java.util.Objects.requireNonNullElse;

import dev.querent.table.TableException.Kind;
import dev.querent.text.Spaces;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Flat JSON objects, in an array or one after another. The columns are all the keys, in order of first use. */
final class JsonSource implements Source {
    private final TextFile text;
    private final boolean array;
    private final TableLimits limits;
    private final JsonFactory factory;
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> positions = new HashMap<>();

    JsonSource(TextFile text, boolean array, TableLimits limits) {
        this.text = text;
        this.array = array;
        this.limits = limits;
        this.factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // Python writes NaN for a missing number.
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(limits.maxJsonDepth())
                        .maxStringLength(limits.maxRowLength())
                        .build())
                .build();
    }

    @Override
    public void walk(Consumer<RawRow> visitor) throws IOException {
        try (JsonParser parser = factory.createParser(ObjectReadContext.empty(), text.open())) {
            int count = 0;
            for (RawRow row = next(parser, ++count); row != null; row = next(parser, ++count)) {
                if (row.span() > 0) {
                    visitor.accept(row);
                }
            }
        }
    }

    private @Nullable RawRow next(JsonParser parser, int count) {
        try {
            if (array && count == 1) {
                parser.nextToken();
            }
            JsonToken token = parser.nextToken();
            if (token == null || (token == JsonToken.END_ARRAY && parser.nextToken() == null)) {
                return null;
            }
            int number = array ? count : parser.currentTokenLocation().getLineNr();
            if (token != JsonToken.START_OBJECT) {
                parser.skipChildren();
                throw TableException.at(
                        Kind.INVALID, number, "this is not an object. Send one array of objects, or an object a line.");
            }
            return object(parser, number);
        } catch (StreamConstraintsException e) {
            throw TableException.tooLarge(
                    "Line " + parser.currentLocation().getLineNr() + " nests deeper than " + limits.maxJsonDepth()
                            + " levels or holds too long a value. Send flat objects with shorter values.");
        } catch (JacksonException e) {
            int line = parser.currentLocation().getLineNr();
            String message = "the JSON is broken or cut short at line " + line + ", character "
                    + parser.currentLocation().getColumnNr() + ". Mend it there, or send the file again.";
            throw TableException.at(Kind.UNREADABLE, array ? count : line, message);
        }
    }

    private RawRow object(JsonParser parser, int number) {
        var cells = new String[names.size()];
        var typed = new boolean[cells.length];
        long length = 0;
        for (String key = parser.nextName(); key != null; key = parser.nextName()) {
            int position = position(Spaces.strip(key));
            if (position >= cells.length) {
                cells = Arrays.copyOf(cells, position + 1);
                typed = Arrays.copyOf(typed, position + 1);
            }
            JsonToken value = parser.nextToken();
            if (value.isStructStart()) {
                parser.skipChildren();
                throw fault(
                        number,
                        key,
                        "the value is a list or an object. Send flat objects: text, numbers, booleans, null.");
            }
            if (cells[position] != null) {
                throw fault(number, key, "the object has this key twice. Remove one.");
            }
            cells[position] = value == JsonToken.VALUE_NULL ? "" : parser.getString();
            typed[position] = value.isNumeric();
            length += cells[position].length();
            if (length > limits.maxRowLength()) {
                throw TableException.at(
                        Kind.TOO_LARGE,
                        number,
                        "the row has more than " + limits.maxRowLength() + " characters. Shorten it.");
            }
        }
        for (int i = 0; i < cells.length; i++) {
            cells[i] = requireNonNullElse(cells[i], "");
        }
        return new RawRow(number, cells, typed);
    }

    private int position(String name) {
        Integer known = positions.get(name);
        if (known != null) {
            return known;
        }
        if (names.size() == limits.maxColumns()) {
            throw TableException.tooLarge("The objects have more than " + limits.maxColumns()
                    + " keys. Leave out those that are not needed.");
        }
        positions.put(name, names.size());
        names.add(name);
        return names.size() - 1;
    }

    private static TableException fault(int row, String key, String message) {
        return TableException.invalid(List.of(new CellError(row, Cells.abbreviate(key), null, message)));
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public Layout layout() {
        return new Layout(array ? "json" : "json_lines", text.charset().name(), null, null, null);
    }
}
