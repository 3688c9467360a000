package dev.querent.stats.design;

import java.util.BitSet;

/** Finds the t at which Σ max(πᵢ, min(1, t·sᵢ)) is the target, so that capping at 1 wastes no budget. */
final class BernoulliThreshold {
    private static final int MAX_STEPS = 2200;

    private BernoulliThreshold() {}

    /** Newton's method on a rising, piecewise-linear function, kept inside a bracket. */
    static double solve(double[] scores, double[] probabilities, BitSet known, int target) {
        int eligible = scores.length - known.cardinality();
        if (target >= eligible) {
            return Double.POSITIVE_INFINITY;
        }
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double threshold = target / (double) eligible;
        for (int step = 0; step < MAX_STEPS; step++) {
            double excess = -target;
            double slope = 0;
            for (int row = 0; row < scores.length; row++) {
                if (!known.get(row)) {
                    double raised = threshold * scores[row];
                    excess += Math.max(probabilities[row], Math.min(1, raised));
                    slope += raised >= probabilities[row] && raised < 1 ? scores[row] : 0;
                }
            }
            if (Math.abs(excess) <= 1e-10 * target || high - low <= 1e-14 * low) {
                break;
            }
            low = excess < 0 ? threshold : low;
            high = excess > 0 ? threshold : high;
            double next = threshold - excess / slope;
            double fallback = Double.isInfinite(high) ? 2 * low : (low + high) / 2;
            threshold = next > low && next < high ? next : fallback;
        }
        return threshold;
    }
}
