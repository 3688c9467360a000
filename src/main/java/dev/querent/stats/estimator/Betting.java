package dev.querent.stats.estimator;

import dev.querent.stats.kernel.Weights;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A lower bound on the pool's mean U of a kernel in [0, 1], from its values X₁, X₂, … on disjoint random sets. If the mean
 * is u, the next value's expectation is at most some μₖ(u), so for any stake c in [0, 1] the capital Π(1 − c + c·Xₖ/μₖ(u))
 * is a non-negative supermartingale, and so is its average over several stakes. By Ville's inequality that ever reaches 1/α
 * with a chance of at most α. See Waudby-Smith and Ramdas, "Estimating means of bounded random variables by betting".
 *
 * <p>The stakes do not learn from the values. So a value that is not known can count as 0, which only lowers the capital.
 */
final class Betting {
    private static final double GREATEST_STAKE = 0.9;
    private static final int HALVINGS = 32;

    private final double[] values;
    private final double[] stakes;

    /** For each set, the share of the pool's sets that hold no item drawn before it. */
    private final double[] untouched;

    /** For each set, the least that the other sets add to U. */
    private final double[] settled;

    /** A NaN stands for a value that is not known. */
    Betting(double[] values, int degree, int poolSize, double expectedLabels) {
        this.values = Arrays.stream(values).map(x -> Double.isNaN(x) ? 0 : x).toArray();
        // The best stake for N sets is about 2.5·(mean/deviation)/√N, so smaller ones would only dilute the average.
        double least = Math.min(GREATEST_STAKE / 2, 0.7 / Math.sqrt(expectedLabels / degree));
        stakes = DoubleStream.iterate(GREATEST_STAKE, stake -> stake >= least, stake -> stake / 2)
                .toArray();
        untouched = new double[values.length];
        settled = new double[values.length];
        double all = Weights.unit(poolSize).sets(degree);
        double sum = 0;
        for (int k = 0; k < values.length; k++) {
            untouched[k] = Weights.unit(poolSize - k * degree).sets(degree) / all;
            settled[k] = sum / all;
            sum += this.values[k];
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
        double[] capitals = new double[stakes.length];
        Arrays.fill(capitals, 1.0 / stakes.length);
        for (int k = 0; k < values.length; k++) {
            double expected = Math.min(1, (mean - settled[k]) / untouched[k]);
            if (expected < 0) {
                return true;
            }
            double profit = (values[k] > 0 ? values[k] / expected : 0) - 1;
            double capital = 0;
            for (int j = 0; j < stakes.length; j++) {
                capitals[j] *= 1 + stakes[j] * profit;
                capital += capitals[j];
            }
            if (capital * alpha >= 1) {
                return true;
            }
        }
        return false;
    }
}
