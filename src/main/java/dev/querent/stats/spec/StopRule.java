package dev.querent.stats.spec;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/**
 * Ends a study before its budget, on the interval of its first statistic.
 *
 * @param width stop when the interval is no wider than this
 * @param excludes stop when the anytime interval leaves out this value
 * @param alternative the side on which the interval must lie to stop it
 */
public record StopRule(
        @Nullable Double width,
        @Nullable Double excludes,
        double level,
        EstimateOptions.Scope scope,
        EstimateOptions.Alternative alternative) {

    public StopRule {
        // Stored by 0.2.0, a rule has none.
        alternative = requireNonNullElse(alternative, EstimateOptions.Alternative.TWO_SIDED);
    }
}
