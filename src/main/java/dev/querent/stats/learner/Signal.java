package dev.querent.stats.learner;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A number that is known for every row, such as a prediction or its projection.
 *
 * @param pool its value for every item
 * @param history its value for each history row that trains
 */
public record Signal(double[] pool, double[] history) {
    /** Combines this signal with another, row by row. */
    public Signal with(Signal other, DoubleBinaryOperator operator) {
        return new Signal(combine(pool, other.pool, operator), combine(history, other.history, operator));
    }

    public Signal zeros() {
        return new Signal(new double[pool.length], new double[history.length]);
    }

    /** Changes every value in place. */
    public Signal update(DoubleUnaryOperator operator) {
        for (double[] values : List.of(pool, history)) {
            for (int row = 0; row < values.length; row++) {
                values[row] = operator.applyAsDouble(values[row]);
            }
        }
        return this;
    }

    private static double[] combine(double[] first, double[] second, DoubleBinaryOperator operator) {
        double[] values = new double[first.length];
        for (int row = 0; row < values.length; row++) {
            values[row] = operator.applyAsDouble(first[row], second[row]);
        }
        return values;
    }
}
