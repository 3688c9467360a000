package dev.querent.stats.inference;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Weights;
import java.io.Serializable;

/**
 * A learner's guess at each item's influence, made without the item's own label. The calibrated estimator regresses on it.
 *
 * @param poolVariance divided by n
 */
record ControlVariate(double[] values, double poolMean, double poolVariance) implements Serializable {
    static ControlVariate of(double[] pool) {
        Weights unit = Weights.unit(pool.length);
        double mean = unit.mean(pool);
        double squares = 0;
        for (double value : pool) {
            squares += (value - mean) * (value - mean);
        }
        return new ControlVariate(pool, mean, squares / pool.length);
    }

    ControlVariate select(int[] rows) {
        return new ControlVariate(Column.gather(values, rows), poolMean, poolVariance);
    }
}
