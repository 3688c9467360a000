package dev.querent.stats.kernel;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Units;

/**
 * A symmetric function h of r items. Item i's projection h₁ᵢ is the mean of h over the sets that hold i, each weighted
 * by the product of its weights (Wang, Huo, Peng and Zou, "Learning U-Statistics with Active Inference", ICML 2026).
 */
public interface Kernel {
    /** r, from 1 to 3. */
    int degree();

    /** Every item's projection, in an array that callers must not change. There are at least r items. */
    double[] project(Units units);

    /** Where h lies for any labels. */
    default Bounds bounds() {
        return Bounds.NONE;
    }

    /** Whether a few items, such as those at the top of a ranking, can have far more influence than all the others. */
    default boolean peaked() {
        return false;
    }

    default Projection apply(Units units) {
        return Projection.of(project(units), units.weights(), degree(), 0);
    }
}
