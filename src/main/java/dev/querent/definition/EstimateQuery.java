package dev.querent.definition;

import static java.util.Objects.requireNonNullElse;

import dev.querent.problem.Problem;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import io.swagger.v3.oas.annotations.Parameter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parameters that say which estimate is wanted. */
public record EstimateQuery(
        @Parameter(description = "A statistic's name; the study's first by default.") @Nullable
        String statistic,

        @Parameter(description = "`calibrated_aipw` by default.") @Nullable
        Estimator estimator,

        @Parameter(description = "From 0.5 to 0.999; 0.95 by default.") @Nullable
        Double level,

        @Parameter(description = "`population`, the default, is what the pool was drawn from.") @Nullable
        Scope scope,

        @Parameter(description = "`adjusted` by default; `anytime` holds however often you look.") @Nullable
        IntervalKind interval) {

    static final double DEFAULT_LEVEL = 0.95;

    public EstimateOptions options(Comparisons comparisons) {
        EstimateOptions.checkLevel("level", requireNonNullElse(level, DEFAULT_LEVEL));
        if (comparisons.alternative() != null && comparisons.nullValue() == null) {
            throw Problem.invalid("nullValue", "is needed for a test");
        }
        return new EstimateOptions(
                requireNonNullElse(estimator, Estimator.CALIBRATED_AIPW),
                requireNonNullElse(level, DEFAULT_LEVEL),
                requireNonNullElse(scope, Scope.POPULATION),
                requireNonNullElse(interval, IntervalKind.ADJUSTED),
                comparisons.nullValue(),
                requireNonNullElse(comparisons.alternative(), EstimateOptions.Alternative.TWO_SIDED),
                requireNonNullElse(comparisons.contrast(), List.of()),
                Boolean.TRUE.equals(comparisons.simultaneous()));
    }
}
