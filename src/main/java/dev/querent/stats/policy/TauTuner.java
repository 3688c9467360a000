package dev.querent.stats.policy;

import java.util.Arrays;

/**
 * Chooses τ from out-of-fold residuals. With a mean score of 1, the variance that a score s gives is proportional to the
 * pool's mean of e²/s. Among τ = 0, 0.1, …, 0.9 this takes the smallest that is within half a standard error of the best, so a
 * score has to earn its weight.
 */
final class TauTuner {
    private static final int STEPS = 10;
    private static final double STANDARD_ERRORS = 0.5;

    private TauTuner() {}

    /** {@code relative} is each example's raw score over the pool's mean, and {@code weights} its sampling weight. */
    static double choose(double[] residuals, double[] relative, double[] weights) {
        double[][] terms = new double[STEPS][residuals.length];
        double[] totals = new double[STEPS];
        int best = 0;
        for (int step = 0; step < STEPS; step++) {
            double tau = step / (double) STEPS;
            Arrays.setAll(terms[step], i -> weights[i] * residuals[i] * residuals[i] / (tau * relative[i] + 1 - tau));
            totals[step] = Arrays.stream(terms[step]).sum();
            best = totals[step] < totals[best] ? step : best;
        }
        for (int step = 0; step < best; step++) {
            double squares = 0;
            for (int i = 0; i < residuals.length; i++) {
                squares += Math.pow(terms[step][i] - terms[best][i], 2);
            }
            if (totals[step] - totals[best] <= STANDARD_ERRORS * Math.sqrt(squares)) {
                return step / (double) STEPS;
            }
        }
        return best / (double) STEPS;
    }
}
