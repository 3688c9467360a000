package dev.querent.definition;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.StopRule;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A stop rule as a user gives it. It is checked at the end of each round, on the first statistic. */
public record StopRequest(
        @Schema(description = "Stop when the interval is no wider than this.") @Nullable
        Double width,

        @Schema(description = "Stop when the anytime interval leaves out this value.") @Nullable
        Double excludes,

        @Schema(description = "0.95 by default.") @Nullable Double level,
        EstimateOptions.@Nullable Scope scope,

        @Schema(description = "With `excludes`: `greater` stops only above it, and `less` only below.")
        EstimateOptions.@Nullable Alternative alternative) {

    StopRule resolve() {
        return new StopRule(
                width,
                excludes,
                requireNonNullElse(level, 0.95),
                requireNonNullElse(scope, EstimateOptions.Scope.POPULATION),
                requireNonNullElse(alternative, EstimateOptions.Alternative.TWO_SIDED));
    }
}
