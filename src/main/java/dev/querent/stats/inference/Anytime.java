package dev.querent.stats.inference;

import dev.querent.stats.design.SamplingMoments;

/**
 * Intervals that hold at every look. With x = 10m/(the first budget), the normal-mixture boundary is
 * z = √((1 + 1/x)·ln((1 + x)/α²)) standard errors.
 */
public final class Anytime {
    private Anytime() {}

    /** The α at which a fixed interval reaches that boundary. */
    public static double alpha(double alpha, int labels, int firstBudget) {
        double x = 10.0 * Math.max(1, labels) / firstBudget;
        double z = Math.sqrt((1 + 1 / x) * Math.log((1 + x) / (alpha * alpha)));
        // Very early in a large study the tail would round to 0, whose quantile is infinite.
        return Math.max(1e-100, SamplingMoments.twoTails(z));
    }
}
