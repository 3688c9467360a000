package dev.querent.table.json;

import dev.querent.table.CellError;
import dev.querent.table.Cells;
import dev.querent.table.TableException;
import dev.querent.table.TableException.Kind;
import dev.querent.table.TableLimits;
import dev.querent.table.TextFile;
import dev.querent.table.nested.Nested;
import dev.querent.table.nested.RowBudget;
import dev.querent.text.Remedy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonPointer;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Parses JSON within the limits, and words what is wrong with it. */
public final class JsonText {
    private final TableLimits limits;
    private final JsonFactory factory;

    interface Reading<T> {
        T from(JsonParser parser) throws IOException;
    }

    JsonText(TableLimits limits) {
        this.limits = limits;
        this.factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // Python writes NaN for a missing number.
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(limits.maxJsonDepth())
                        .maxStringLength(limits.maxRowLength())
                        .build())
                .build();
    }

    JsonParser open(TextFile text) throws IOException {
        return factory.createParser(ObjectReadContext.empty(), text.open());
    }

    /** Reads from the first token of the value at a pointer. */
    <T> T at(TextFile text, JsonPointer pointer, Reading<T> reading) throws IOException {
        try (JsonParser parser = open(text)) {
            try {
                parser.nextToken();
                for (JsonPointer rest = pointer; !rest.matches(); rest = rest.tail()) {
                    if (!enter(parser, rest)) {
                        throw TableException.invalid(
                                        "The file has nothing at '" + Cells.abbreviate(pointer.toString()) + "'.")
                                .mendedBy(
                                        "rows_not_found",
                                        Remedy.of(
                                                "rowsAt",
                                                "Pass the JSON Pointer of its rows, as in rowsAt=/data/items."));
                    }
                }
                return reading.from(parser);
            } catch (JacksonException e) {
                throw refusal(e, parser, parser.currentLocation().getLineNr());
            }
        }
    }

    private static boolean enter(JsonParser parser, JsonPointer step) {
        boolean object = parser.currentToken() == JsonToken.START_OBJECT;
        if (object || parser.currentToken() == JsonToken.START_ARRAY) {
            for (int i = 0; nextMember(parser); i++) {
                if (object ? step.matchesProperty(parser.currentName()) : step.matchesElement(i)) {
                    return true;
                }
                parser.skipChildren();
            }
        }
        return false;
    }

    /** Moves to the next value of an object or an array; false at its end. */
    static boolean nextMember(JsonParser parser) {
        JsonToken token = parser.nextValue();
        return token != null && !token.isStructEnd();
    }

    /** The {@link Nested} value that starts at the current token. */
    static @Nullable Object value(JsonParser parser, RowBudget budget) {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_ARRAY) {
            var list = new ArrayList<@Nullable Object>();
            while (nextMember(parser)) {
                budget.spendOnNestedValue();
                list.add(value(parser, budget));
            }
            return list;
        } else if (token == JsonToken.START_OBJECT) {
            var fields = new LinkedHashMap<String, @Nullable Object>();
            while (nextMember(parser)) {
                String key = parser.currentName();
                budget.spendOnNestedValue();
                budget.spend(key.length());
                if (fields.containsKey(key)) {
                    throw keyTwice(budget.row(), key);
                }
                fields.put(key, value(parser, budget));
            }
            return fields;
        } else if (token == JsonToken.VALUE_NULL) {
            return null;
        }
        String text = parser.getString();
        budget.spend(text.length());
        return token == JsonToken.VALUE_STRING ? text : new Nested.Literal(text);
    }

    /** The list or object that a cell's text holds; null if it holds neither. */
    @Nullable
    Object within(String cell) {
        try (JsonParser parser = factory.createParser(ObjectReadContext.empty(), cell)) {
            JsonToken first = parser.nextToken();
            Object value = first != null && first.isStructStart() ? value(parser, new RowBudget(limits)) : null;
            return parser.nextToken() == null ? value : null;
        } catch (JacksonException | TableException notJson) {
            return null;
        }
    }

    public static TableException keyTwice(int row, String key) {
        return TableException.invalid(
                List.of(new CellError(row, Cells.abbreviate(key), null, "the object has this key twice. Remove one.")));
    }

    TableException refusal(JacksonException fault, JsonParser parser, int row) {
        int line = parser.currentLocation().getLineNr();
        if (fault instanceof StreamConstraintsException) {
            return TableException.tooLarge("Line " + line + " nests deeper than " + limits.maxJsonDepth()
                    + " levels or holds too long a value. Send flatter objects with shorter values.");
        }
        return TableException.at(
                Kind.UNREADABLE,
                row,
                "the JSON is broken or cut short at line " + line + ", character "
                        + parser.currentLocation().getColumnNr() + ". Mend it there, or send the file again.");
    }
}
