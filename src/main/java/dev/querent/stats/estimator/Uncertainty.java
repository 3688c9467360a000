package dev.querent.stats.estimator;

import dev.querent.stats.kernel.Bounds;

/**
 * How far an estimate may be off.
 *
 * @param floor see {@link Floor}
 * @param exact whether every item has its label and nothing else is left to chance
 */
record Uncertainty(Spread spread, double floor, boolean exact) {
    /** Whether an interval can be given: only an exact value has one of no width. */
    boolean known() {
        return Double.isFinite(spread.variance()) && (exact || spread.variance() > 0 || floor > 0);
    }

    Uncertainty minus(Uncertainty other) {
        return new Uncertainty(spread.minus(other.spread), Math.max(floor, other.floor), exact && other.exact);
    }

    Confidence adjusted(double value) {
        return alpha -> {
            double least = leastSide(alpha);
            return spread.around(value, alpha).including(value - least).including(value + least);
        };
    }

    Confidence wald(double value) {
        return alpha -> Bounds.around(
                value, spread.variance() > 0 ? Spread.normalQuantile(alpha) * spread.standardError() : leastSide(alpha));
    }

    /** Whether the floor, not the variance, sets the interval's length. */
    boolean floored(double alpha) {
        return leastSide(alpha) > Spread.normalQuantile(alpha) * spread.standardError();
    }

    private double leastSide(double alpha) {
        return floor * Math.pow(Spread.normalQuantile(alpha), 2);
    }
}
