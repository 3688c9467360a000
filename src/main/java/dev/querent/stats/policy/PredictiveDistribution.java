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

    /** How far apart the table's values for any two labels lie, at each row's own cell. */
    static Signal ranges(double[][] table, @Nullable Signal cells, Signal like) {
        return (cells == null ? like.zeros() : cells).with(like, (cell, unused) -> {
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            for (double[] byCell : table) {
                double value = Knots.read(byCell, cell);
                least = Math.min(least, value);
                greatest = Math.max(greatest, value);
            }
            return greatest - least;
        });
    }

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
