package dev.querent.stats.estimator;

import dev.querent.stats.data.Vectors;
import dev.querent.stats.kernel.Column;
import dev.querent.stats.kernel.Weights;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A learner's guess at each item's influence, made without the item's own label. The calibrated estimator regresses on it.
 *
 * @param poolVariance divided by n
 */
record Control(double[] values, double poolMean, double poolVariance) {
    static Control of(double[] pool) {
        Weights unit = Weights.unit(pool.length);
        double mean = unit.mean(pool);
        double squares = 0;
        for (double value : pool) {
            squares += (value - mean) * (value - mean);
        }
        return new Control(pool, mean, squares / pool.length);
    }

    Control select(int[] rows) {
        return new Control(Column.gather(values, rows), poolMean, poolVariance);
    }

    void write(Map<String, double[]> out, String prefix) {
        out.put(prefix + "control", values);
        out.put(prefix + "control.pool", new double[] {poolMean, poolVariance});
    }

    static @Nullable Control read(Vectors in, String prefix) {
        if (!in.has(prefix + "control")) {
            return null;
        }
        double[] pool = in.get(prefix + "control.pool");
        return new Control(in.get(prefix + "control"), pool[0], pool[1]);
    }
}
