package dev.querent.stats.policy;

import dev.querent.stats.learner.Signal;
import org.jspecify.annotations.Nullable;

/** The labels that each row might have, as a distribution over some knots. */
interface PredictiveDistribution {
    /** The mean and standard deviation of a quantity, for each row. */
    record Moments(Signal mean, Signal deviation) {}

    Knots labels();

    /** A pool item's relative weight on each knot. */
    double[] masses(int row);

    /** Averages {@code table[label knot][cell]} over each row's labels, at the row's own cell. */
    Moments moments(double[][] table, @Nullable Signal cells);

    /** The label at a quantile of a pool item's distribution. */
    default double quantile(int row, double share) {
        double[] masses = masses(row);
        double left = 0;
        for (double mass : masses) {
            left += share * mass;
        }
        int knot = 0;
        while (knot < labels().size() - 1 && left >= masses[knot]) {
            left -= masses[knot++];
        }
        return labels().points()[knot];
    }
}
