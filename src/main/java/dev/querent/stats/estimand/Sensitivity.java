package dev.querent.stats.estimand;

import dev.querent.stats.data.Units;

/**
 * How strongly one item can move a bounded statistic: the range of its influence, as a multiple of the statistic's own
 * range. It is 1 for a mean, and 1/p for a rate among a share p of the items. It sets the least length of an interval,
 * for surprises too rare to be in the sample.
 */
@FunctionalInterface
public interface Sensitivity {
    /** No least length is known. */
    Sensitivity UNKNOWN = constant(0);

    double of(Units sample, int item, double[] parts);

    /**
     * Whether the statistic moves by degrees, as a moment or a correlation does, rather than by counting events. Its
     * worst case is then far from any real sample, so the least length holds only while the labels hardly vary.
     */
    default boolean gradual() {
        return false;
    }

    static Sensitivity constant(double reach) {
        return (sample, item, parts) -> reach;
    }

    static Sensitivity byDegrees(Sensitivity reach) {
        return new Sensitivity() {
            @Override
            public double of(Units sample, int item, double[] parts) {
                return reach.of(sample, item, parts);
            }

            @Override
            public boolean gradual() {
                return true;
            }
        };
    }
}
