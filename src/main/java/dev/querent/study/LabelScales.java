package dev.querent.study;

import dev.querent.platform.Problem;
import dev.querent.stats.data.LabelScale;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Refuses a label definition that contradicts itself. */
final class LabelScales {
    private static final int MAX_VALUES = 1000;

    private LabelScales() {}

    static LabelScale check(LabelScale scale) {
        boolean listsValues = scale.type() == LabelScale.Type.ORDINAL || scale.type() == LabelScale.Type.CATEGORY;
        List<String> values = scale.values();
        if (listsValues != (values != null)) {
            throw Problem.invalid(
                    "label.values",
                    listsValues
                            ? "list the values that a label can take"
                            : "only ordinal and category labels have values; set label.type, or leave them out");
        }
        if (values != null) {
            checkValues(values);
        }
        checkBound("label.min", scale.min(), scale);
        checkBound("label.max", scale.max(), scale);
        if (scale.min() != null && scale.max() != null && scale.min() >= scale.max()) {
            throw Problem.invalid("label.max", "must be above label.min");
        }
        return scale;
    }

    private static void checkValues(List<String> values) {
        if (values.size() < 2 || values.size() > MAX_VALUES) {
            throw Problem.invalid("label.values", "must hold 2 to " + MAX_VALUES + " values");
        }
        for (int i = 0; i < values.size(); i++) {
            String value = values.get(i);
            var earlier = new LabelScale(LabelScale.Type.CATEGORY, null, null, values.subList(0, i));
            if (value.isBlank() || !Double.isNaN(earlier.code(value))) {
                throw Problem.invalid(
                        "label.values[" + i + "]",
                        Problem.quote(value)
                                + " is blank or repeats an earlier value; case and spaces do not tell values apart");
            }
        }
    }

    private static void checkBound(String field, @Nullable Double bound, LabelScale scale) {
        if (bound != null && (scale.type() != LabelScale.Type.NUMBER || !Double.isFinite(bound))) {
            throw Problem.invalid(field, "must be a finite number, and only number labels have one");
        }
    }
}
