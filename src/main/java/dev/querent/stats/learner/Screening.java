package dev.querent.stats.learner;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Picks the inputs that say most by themselves, for a model whose cost grows with every input. */
final class Screening {
    private static final int MOST_FEATURES = 32;

    /** A number's bins are joined into this many groups. */
    private static final int GROUPS = 4;

    /** A group's mean is shrunk as if it had this many more rows at 0. */
    private static final double PRIOR_ROWS = 10;

    private Screening() {}

    /** The signals from {@code firstInput} on, then the best features. The targets are centred. */
    static int[] inputs(CrossFit regression, int firstInput, int[] examples, double[][] targets) {
        IntStream features = IntStream.range(regression.signals(), regression.inputs());
        if (regression.inputs() - regression.signals() > MOST_FEATURES) {
            double[] merits = regression.block.columns().stream()
                    .mapToDouble(cells -> Arrays.stream(targets)
                            .mapToDouble(target -> explained(cells, examples, regression.weights, target))
                            .sum())
                    .toArray();
            features = features.boxed()
                    .sorted(Comparator.comparingDouble(input -> -merits[input]))
                    .limit(MOST_FEATURES)
                    .mapToInt(input -> input);
        }
        return IntStream.concat(IntStream.range(firstInput, regression.signals()), features)
                .toArray();
    }

    /** The sum of squares between an input's groups, less what chance would give. */
    private static double explained(BinnedColumn cells, int[] examples, double[] weights, double[] target) {
        int bins = cells.variable.bins();
        int width = cells.variable instanceof NumericVariable ? Math.max(1, (bins - 1) / GROUPS) : 1;
        double[] totals = new double[bins];
        double[] sums = new double[bins];
        double[] squares = new double[bins];
        for (int row : examples) {
            int group = (cells.bins[row] + width - 1) / width;
            double value = weights[row] * target[row];
            totals[group] += weights[row];
            sums[group] += value;
            squares[group] += value * value;
        }
        return IntStream.range(0, bins)
                .mapToDouble(group -> (sums[group] * sums[group] - squares[group]) / (totals[group] + PRIOR_ROWS))
                .sum();
    }
}
