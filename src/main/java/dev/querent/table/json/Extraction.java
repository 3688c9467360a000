package dev.querent.table.json;

import dev.querent.table.Cells;
import dev.querent.table.TableException;
import dev.querent.table.nested.Nested;
import dev.querent.text.Spaces;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;

/** A column that is taken from each row by a JSON Pointer (RFC 6901). */
public record Extraction(String name, JsonPointer pointer) {
    public static Extraction of(String option) {
        int colon = option.indexOf(":/");
        if (colon < 0 || Spaces.isBlank(option.substring(0, colon))) {
            throw TableException.invalid("extract is '" + Cells.abbreviate(option)
                    + "'. Pass a name and a JSON Pointer, as in extract=judge:/response/choices/0/text.");
        }
        return new Extraction(
                Spaces.strip(option.substring(0, colon)), JsonPointer.compile(option.substring(colon + 1)));
    }

    /** The row's field or column at which the pointer starts. */
    public String root() {
        return pointer.getMatchingProperty();
    }

    /** Follows the pointer from the root's value, also into a text that holds JSON, as a model's reply may. */
    @Nullable
    Object follow(@Nullable Object root, JsonText json) {
        Object value = root;
        for (JsonPointer step = pointer.tail(); !step.matches(); step = step.tail()) {
            Object outer = value instanceof String text ? json.within(text) : value;
            if (outer instanceof Nested.Entries entries) {
                value = entries.byKey().get(step.getMatchingProperty());
            } else if (outer instanceof Map<?, ?> fields) {
                value = fields.get(step.getMatchingProperty());
            } else if (outer instanceof List<?> list
                    && step.mayMatchElement()
                    && step.getMatchingIndex() < list.size()) {
                value = list.get(step.getMatchingIndex());
            } else {
                return null;
            }
        }
        return Nested.unwrapped(value);
    }
}
