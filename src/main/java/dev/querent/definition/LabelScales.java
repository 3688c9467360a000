package dev.querent.definition;

import static java.util.Objects.requireNonNull;

import dev.querent.problem.Problem;
import dev.querent.stats.data.LabelScale;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Refuses a label definition that contradicts itself. */
public final class LabelScales {
    private static final int MAX_VALUES = 1000;

    private LabelScales() {}

    public static LabelScale check(LabelScale scale) {
        boolean listsValues = scale.type() == LabelScale.Type.ORDINAL || scale.type() == LabelScale.Type.CATEGORY;
        List<String> values = scale.values();
        if (scale.type() != LabelScale.Type.BINARY && listsValues != (values != null)) {
            throw Problem.invalid(
                    "label.values",
                    listsValues
                            ? "list the values that a label can take"
                            : "number labels have no values; set label.type, or leave them out");
        }
        if (scale.type() == LabelScale.Type.BINARY && values != null && values.size() != 2) {
            throw Problem.invalid(
                    "label.values",
                    "a binary label has two values, the one for 0 first; for more, use ordinal or category");
        }
        checkScores(scale);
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
            var earlier = LabelScale.of(LabelScale.Type.CATEGORY, values.subList(0, i));
            if (value.isBlank() || !Double.isNaN(earlier.code(value))) {
                throw Problem.invalid(
                        "label.values[" + i + "]",
                        Problem.quote(value)
                                + " is blank or repeats an earlier value; case and spaces do not tell values apart");
            }
        }
    }

    private static void checkScores(LabelScale scale) {
        List<Double> scores = scale.scores();
        if (scores == null) {
            return;
        }
        if (scale.type() != LabelScale.Type.ORDINAL
                || scores.size() != requireNonNull(scale.values()).size()) {
            throw Problem.invalid("label.scores", "needs an ordinal label, and one number for each of label.values");
        }
        for (int i = 0; i < scores.size(); i++) {
            Double score = scores.get(i);
            if (score == null || !(Math.abs(score) <= 1e30) || (i > 0 && score < scores.get(i - 1))) {
                throw Problem.invalid(
                        "label.scores[" + i + "]",
                        "must be a number, and not below the one before it; list the answers from low to high");
            }
        }
        if (scores.get(0).equals(scores.get(scores.size() - 1))) {
            throw Problem.invalid("label.scores", "must not all be the same");
        }
    }

    private static void checkBound(String field, @Nullable Double bound, LabelScale scale) {
        if (bound != null && (scale.type() != LabelScale.Type.NUMBER || !Double.isFinite(bound))) {
            throw Problem.invalid(field, "must be a finite number, and only number labels have one");
        }
    }
}
