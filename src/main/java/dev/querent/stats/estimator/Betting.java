package dev.querent.stats.estimator;

import dev.querent.stats.kernel.Weights;
import java.util.Arrays;

/**
 * A lower bound on the pool's mean U of a kernel in [0, 1], from its values X₁, X₂, … on disjoint random sets. If the mean
 * is u, the next value's expectation is at most some μₖ(u), so the capital Π(1 + λₖ(Xₖ − μₖ(u))) is a non-negative
 * supermartingale. By Ville's inequality it ever reaches 1/α with a chance of at most α. The stakes λ follow Waudby-Smith
 * and Ramdas, "Estimating means of bounded random variables by betting" (2024).
 */
final class Betting {
    /** The largest share of the capital that one set can lose. */
    private static final double MOST_AT_RISK = 0.9;

    private static final int HALVINGS = 34;

    private final double[] values;

    /** For each set, 1/√(planned sets × the variance of the values before it). */
    private final double[] stakes;

    /** For each set, the share of the pool's sets that hold no item drawn before it. */
    private final double[] untouched;

    /** For each set, the least that the other sets add to U. */
    private final double[] settled;

    /** A NaN stands for a value that is not known, and counts as 0. */
    Betting(double[] values, int degree, int poolSize, double expectedLabels) {
        this.values = Arrays.stream(values).map(x -> Double.isNaN(x) ? 0 : x).toArray();
        stakes = new double[values.length];
        untouched = new double[values.length];
        settled = new double[values.length];
        double all = Weights.unit(poolSize).sets(degree);
        double sum = 0;
        double squares = 0.25;
        for (int k = 0; k < values.length; k++) {
            double planned = Math.max(k + 1, expectedLabels / degree);
            stakes[k] = Math.sqrt((k + 1) / (squares * planned));
            untouched[k] = Weights.unit(poolSize - k * degree).sets(degree) / all;
            settled[k] = sum / all;
            sum += this.values[k];
            squares += Math.pow(this.values[k] - (0.5 + sum) / (k + 2), 2);
        }
    }

    /** U is below this with a chance of at most α. The capital falls as u rises, so halving finds the edge. */
    double lowerBound(double alpha) {
        double refuted = 0;
        double possible = 1;
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (refuted + possible) / 2;
            if (refutes(middle, alpha)) {
                refuted = middle;
            } else {
                possible = middle;
            }
        }
        return refuted;
    }

    private boolean refutes(double mean, double alpha) {
        double boldness = Math.sqrt(-2 * Math.log(alpha));
        double capital = 1;
        for (int k = 0; k < values.length; k++) {
            double expected = Math.min(1, (mean - settled[k]) / untouched[k]);
            if (expected < 0) {
                return true;
            }
            capital *= 1 + Math.min(boldness * stakes[k], MOST_AT_RISK / expected) * (values[k] - expected);
            if (capital * alpha >= 1) {
                return true;
            }
        }
        return false;
    }
}
