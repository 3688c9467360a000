package dev.querent.definition;

import static java.util.Objects.requireNonNullElse;

import dev.querent.problem.Problem;
import dev.querent.stats.data.LabelScale;
import dev.querent.text.EnumWords;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How the answers of several annotators make one label. */
public enum Aggregation {
    MEAN,
    MEDIAN,
    MAJORITY;

    /** Only what keeps the label on its scale is allowed. */
    static Aggregation resolve(@Nullable Aggregation wanted, LabelScale scale) {
        List<Aggregation> allowed = switch (scale.type()) {
            case NUMBER -> List.of(MEAN, MEDIAN, MAJORITY);
            case ORDINAL -> List.of(MEDIAN, MAJORITY);
            case BINARY -> List.of(MAJORITY, MEDIAN);
            case CATEGORY -> List.of(MAJORITY);
        };
        if (wanted != null && !allowed.contains(wanted)) {
            throw Problem.invalid(
                    "aggregation",
                    EnumWords.of(scale.type()) + " labels take "
                            + allowed.stream().map(EnumWords::of).collect(Collectors.joining(" or "))
                            + "; to average them, make the label a number");
        }
        return requireNonNullElse(wanted, allowed.get(0));
    }
}
