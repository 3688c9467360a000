package dev.querent.stats.estimator;

import dev.querent.stats.kernel.Bounds;

/**
 * How far an estimate may be off.
 *
 * @param exact whether every item has its label and nothing else is left to chance
 */
record Uncertainty(Spread spread, Floor floor, boolean exact) {
    /** Whether an interval can be given: only an exact value has one of no width. */
    boolean known() {
        return Double.isFinite(spread.variance()) && (exact || spread.variance() > 0 || floor.above() > 0);
    }

    Uncertainty minus(Uncertainty other) {
        return new Uncertainty(spread.minus(other.spread), floor.minus(other.floor), exact && other.exact);
    }

    Confidence adjusted(double value) {
        return alpha -> {
            Bounds least = least(value, alpha);
            return spread.around(value, alpha).including(least.lower()).including(least.upper());
        };
    }

    Confidence wald(double value) {
        return alpha -> spread.variance() > 0
                ? Bounds.around(value, Spread.normalQuantile(alpha) * spread.standardError())
                : least(value, alpha);
    }

    /** Whether the floor, not the variance, sets the length of a side. */
    boolean floored(double alpha) {
        return Math.max(floor.below(), floor.above()) * Spread.normalQuantile(alpha) > spread.standardError();
    }

    private Bounds least(double value, double alpha) {
        double squared = Math.pow(Spread.normalQuantile(alpha), 2);
        return new Bounds(value - squared * floor.below(), value + squared * floor.above());
    }
}
