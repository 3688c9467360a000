package dev.querent.stats.learner;

import java.util.Arrays;

/** A fitted regression. */
@FunctionalInterface
public interface Model {
    /** Adds {@code weight} times each row's prediction to {@code sums}. */
    void add(Block block, double weight, double[] sums);

    static Model constant(double value) {
        return (block, weight, sums) -> Arrays.setAll(sums, row -> sums[row] + weight * value);
    }

    default double[] predict(Block block) {
        double[] predictions = new double[block.size()];
        add(block, 1, predictions);
        return predictions;
    }
}
