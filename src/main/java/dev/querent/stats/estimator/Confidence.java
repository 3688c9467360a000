package dev.querent.stats.estimator;

import dev.querent.stats.kernel.Bounds;

/** An estimate's intervals at every level. They are nested, so a test is one of them turned inside out. */
@FunctionalInterface
interface Confidence {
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
        while (outside - inside > 1e-7) {
            double middle = (inside + outside) / 2;
            if (at(Math.exp(middle)).contains(value)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return Math.exp(outside);
    }
}
