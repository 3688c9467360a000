package dev.querent.stats.interval;

import dev.querent.stats.estimator.Fit;
import org.jspecify.annotations.Nullable;

/**
 * Intervals that hold at every look: those of another method, at the level of the normal-mixture boundary (Robbins 1970;
 * Waudby-Smith and others 2024). With x = 10m/(the first budget), that is z = √((1 + 1/x)·ln((1 + x)/α²)) standard errors.
 */
public record Anytime(IntervalMethod fixed, int labels, int firstBudget) implements IntervalMethod {
    @Override
    public @Nullable ConfidenceCurve of(Fit fit) {
        return widened(fixed.of(fit));
    }

    @Override
    public @Nullable ConfidenceCurve of(ErrorLaw error) {
        return widened(fixed.of(error));
    }

    @Override
    public boolean holdsAtOneLook() {
        return false;
    }

    private @Nullable ConfidenceCurve widened(@Nullable ConfidenceCurve intervals) {
        double x = 10.0 * Math.max(1, labels) / firstBudget;
        // Very early in a large study the tail would round to 0, whose quantile is infinite.
        return intervals == null
                ? null
                : alpha -> intervals.at(Math.max(
                        1e-100, Normal.twoTails(Math.sqrt((1 + 1 / x) * Math.log((1 + x) / (alpha * alpha))))));
    }
}
