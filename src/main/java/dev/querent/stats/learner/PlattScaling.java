package dev.querent.stats.learner;

import java.util.Arrays;

/**
 * Log odds a + b·x from a guess's log odds x (Platt 1999), at the mode of a normal prior that expects the guess to be
 * about right. Two numbers can be learned from a handful of events, where a larger model follows their noise.
 */
final class PlattScaling {
    private static final double EXPECTED_SLOPE = 0.9;
    private static final double SLOPE_PRECISION = 10;
    private static final double INTERCEPT_PRECISION = 0.5;
    private static final int STEPS = 25;

    private PlattScaling() {}

    /** Each row's log odds, from a fit to the other folds. */
    static Signal fit(Examples examples, Signal logOdds, double[] events) {
        double[] known = examples.gather(logOdds);
        double[][] byFold = new double[examples.features.foldCount()][];
        Arrays.setAll(byFold, fold -> without(fold, examples.folds(), known, events));
        return new Signal(
                apply(byFold, examples.features.folds(), logOdds.pool()),
                apply(byFold, examples.features.historyFolds(), logOdds.history()));
    }

    private static double[] apply(double[][] byFold, byte[] folds, double[] logOdds) {
        double[] scaled = new double[logOdds.length];
        Arrays.setAll(scaled, row -> byFold[folds[row]][0] + byFold[folds[row]][1] * logOdds[row]);
        return scaled;
    }

    /** Newton's method from a flat line, in steps that move no log odds by more than a few units. */
    private static double[] without(int fold, byte[] folds, double[] logOdds, double[] events) {
        double intercept = 0;
        double slope = 0;
        double length = 1;
        for (int step = 0; step < STEPS && length > 1e-3; step++) {
            double[] pull = {-INTERCEPT_PRECISION * intercept, SLOPE_PRECISION * (EXPECTED_SLOPE - slope)};
            double[] curvature = {INTERCEPT_PRECISION, 0, SLOPE_PRECISION};
            for (int i = 0; i < events.length; i++) {
                if (folds[i] != fold) {
                    double probability = 1 / (1 + Math.exp(-intercept - slope * logOdds[i]));
                    double variance = probability * (1 - probability);
                    pull[0] += events[i] - probability;
                    pull[1] += (events[i] - probability) * logOdds[i];
                    curvature[0] += variance;
                    curvature[1] += variance * logOdds[i];
                    curvature[2] += variance * logOdds[i] * logOdds[i];
                }
            }
            double determinant = curvature[0] * curvature[2] - curvature[1] * curvature[1];
            double rise = (curvature[2] * pull[0] - curvature[1] * pull[1]) / determinant;
            double turn = (curvature[0] * pull[1] - curvature[1] * pull[0]) / determinant;
            length = Math.abs(rise) + 4 * Math.abs(turn);
            intercept += rise / Math.max(1, length / 2);
            slope += turn / Math.max(1, length / 2);
        }
        return new double[] {intercept, slope};
    }
}
