package dev.querent.stats.interval;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** The standard normal distribution's two tails. */
public final class Normal {
    private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

    private Normal() {}

    /** The z that leaves α in the two tails together. */
    public static double quantile(double alpha) {
        return STANDARD.inverseSurvivalProbability(alpha / 2);
    }

    public static double twoTails(double z) {
        return 2 * STANDARD.survivalProbability(z);
    }
}
