package dev.querent.stats.interval;

import dev.querent.stats.data.Bisection;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A lower bound on the pool's mean U of a kernel in [0, 1], from its values X₁, X₂, … on random sets. If the mean
 * is u, the next value's expectation is at most some μₖ(u), so for any stake c in [0, 1] the capital Π(1 − c + c·Xₖ/μₖ(u))
 * is a non-negative supermartingale, and so is its average over several stakes. By Ville's inequality that ever reaches 1/α
 * with a probability of at most α. See Waudby-Smith and Ramdas, "Estimating means of bounded random variables by betting".
 *
 * <p>The stakes do not learn from the values. So a value that is not known can count as 0, which only lowers the capital.
 */
final class Betting {
    private static final double GREATEST_STAKE = 0.9;
    private static final int HALVINGS = 32;

    private final double[] values;
    private final double[] stakes;
    private final double poolSize;

    /**
     * A NaN stands for a value that is not known.
     *
     * @param poolSize how many values these were drawn from without replacement; infinite if they are independent
     */
    Betting(double[] values, double poolSize, double expectedCount) {
        this.poolSize = poolSize;
        this.values = Arrays.stream(values).map(x -> Double.isNaN(x) ? 0 : x).toArray();
        // The best stake for N sets is about 2.5·(mean/deviation)/√N, so smaller ones would only dilute the average.
        double least = Math.min(GREATEST_STAKE / 2, 0.7 / Math.sqrt(expectedCount));
        stakes = DoubleStream.iterate(GREATEST_STAKE, stake -> stake >= least, stake -> stake / 2)
                .toArray();
    }

    /** U is below this with a probability of at most α. The capital falls as u rises, so halving finds the edge. */
    double lowerBound(double alpha) {
        return Bisection.narrow(0, 1, HALVINGS, mean -> !refutes(mean, alpha)).lower();
    }

    private boolean refutes(double mean, double alpha) {
        double[] capitals = new double[stakes.length];
        Arrays.fill(capitals, 1.0 / stakes.length);
        double seen = 0;
        for (int k = 0; k < values.length; k++) {
            double expected = Math.min(1, (mean - seen / poolSize) / (1 - k / poolSize));
            seen += values[k];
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
