package dev.querent.stats.learner;

import java.util.Arrays;

/**
 * How alike two rows are: k = 1/(1 + r²), the rational quadratic kernel, with r² = Σⱼ weightⱼ·gapⱼ². The gap of a number is the
 * difference of its bins, so no outlier stretches it. That of a text is 0 or 1.
 *
 * @param inputs the inputs that count, by their place in a block
 */
record Metric(int[] inputs, double[] weights) {
    /** Each input's bins, as {@code [input][row]}, in the form that the processor's vector units take. */
    record Points(float[][] bins, boolean[] ordered, int size) {}

    /** Weights under which two rows at random have an r² near 0.6, to which each input adds about as much. */
    static Metric even(Block block, int[] inputs) {
        double[] weights = new double[inputs.length];
        Arrays.setAll(weights, j -> {
            Variable variable = block.columns().get(inputs[j]).variable;
            double steps = variable instanceof NumericVariable ? Math.max(1, variable.bins() - 2) : 1;
            return 0.3 * Math.min(2, 12 / (steps * steps)) / inputs.length;
        });
        return new Metric(inputs, weights);
    }

    Points points(Block block, int[] rows) {
        float[][] bins = new float[inputs.length][rows.length];
        boolean[] ordered = new boolean[inputs.length];
        for (int j = 0; j < inputs.length; j++) {
            BinnedColumn cells = block.columns().get(inputs[j]);
            ordered[j] = cells.variable instanceof NumericVariable;
            for (int i = 0; i < rows.length; i++) {
                bins[j][i] = cells.bins[rows[i]];
            }
        }
        return new Points(bins, ordered, rows.length);
    }

    /** Fills {@code likeness} with the kernel between one of {@code from} and each of {@code to}. */
    void likeness(Points from, int point, Points to, float[] likeness) {
        Arrays.fill(likeness, 1);
        for (int j = 0; j < inputs.length; j++) {
            addGaps(to.ordered()[j], from.bins()[j][point], to.bins()[j], (float) weights[j], likeness);
        }
        for (int i = 0; i < likeness.length; i++) {
            likeness[i] = 1 / likeness[i];
        }
    }

    /** Adds {@code weight} times the squared gap between one bin and each of some others. */
    private static void addGaps(boolean ordered, float bin, float[] others, float weight, float[] sums) {
        if (ordered) {
            for (int i = 0; i < sums.length; i++) {
                float gap = others[i] - bin;
                sums[i] += weight * gap * gap;
            }
        } else {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += weight * Math.min(1f, Math.abs(others[i] - bin));
            }
        }
    }
}
