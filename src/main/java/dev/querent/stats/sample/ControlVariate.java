package dev.querent.stats.sample;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Weights;
import java.io.Serializable;

/**
 * A learner's guess at each item's influence, made without the item's own label. The calibrated estimator regresses on it.
 *
 * @param poolVariance divided by n
 */
public record ControlVariate(double[] values, double poolMean, double poolVariance) implements Serializable {
    static ControlVariate of(double[] pool, Weights weights) {
        return new ControlVariate(pool, weights.mean(pool), weights.meanSquare(weights.centred(pool)));
    }

    ControlVariate select(int[] rows) {
        return new ControlVariate(Column.gather(values, rows), poolMean, poolVariance);
    }
}
