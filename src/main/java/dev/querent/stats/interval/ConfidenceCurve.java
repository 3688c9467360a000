package dev.querent.stats.interval;

import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.Bounds;

/** An estimate's intervals at every level. They are nested, so a test is one of them turned inside out. */
@FunctionalInterface
public interface ConfidenceCurve {
    /** The least p-value that is reported. */
    double LEAST_ALPHA = 1e-12;

    /** The interval at the level 1 − α. */
    Bounds at(double alpha);

    /** The least α whose interval leaves a value out. */
    default double pValue(double value) {
        double inside = Math.log(LEAST_ALPHA);
        double outside = -1e-9;
        if (at(Math.exp(outside)).contains(value)) {
            return 1;
        }
        if (!at(LEAST_ALPHA).contains(value)) {
            return LEAST_ALPHA;
        }
        return Math.exp(
                Bisection.narrow(inside, outside, 29, log -> !at(Math.exp(log)).contains(value))
                        .upper());
    }
}
