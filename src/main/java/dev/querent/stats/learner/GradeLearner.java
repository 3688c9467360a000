package dev.querent.stats.learner;

import java.util.Arrays;
import java.util.List;

/**
 * Learns the probability of each of a few ordered grades. One Gaussian process learns, for every grade at once, whether the label
 * is above it. So items with one expected grade can differ in which way, and how far, they may stray from it.
 */
public final class GradeLearner {
    private GradeLearner() {}

    /** The examples' {@code grades} run from 0 to {@code count − 1}, and there are two or more. */
    public static List<Signal> fit(CrossFit regression, double[] grades, int count) {
        double[][] above = new double[count - 1][];
        Arrays.setAll(
                above,
                k -> Arrays.stream(grades).map(grade -> grade > k ? 1 : 0).toArray());
        List<GaussianProcess> byFold = GaussianProcess.fit(regression, 0, above);
        return regression.predictEach(
                count, (fold, block) -> probabilities(byFold.get(fold).predictEach(block)));
    }

    /** A regression can overshoot, so the differences are kept from going below 0 and scaled to add up to 1. */
    private static double[][] probabilities(double[][] above) {
        double[][] probabilities = new double[above.length + 1][above[0].length];
        for (int row = 0; row < above[0].length; row++) {
            double total = 0;
            for (int k = 0; k < probabilities.length; k++) {
                probabilities[k][row] =
                        Math.max(0, (k == 0 ? 1 : above[k - 1][row]) - (k == above.length ? 0 : above[k][row]));
                total += probabilities[k][row];
            }
            for (double[] probability : probabilities) {
                probability[row] /= total;
            }
        }
        return probabilities;
    }
}
