package dev.querent.stats.kernel;

import dev.querent.stats.data.SortOrder;
import dev.querent.stats.data.Units;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The mean of y·P(a), where P(a) is the share of positives among the items with a score of a or more. It is no mean of a
 * kernel, so it has no bounds to prove anything by. An item's projection is that mean plus its influence: its own y·P(a), and what
 * it does to the P of each positive at or below it.
 *
 * <p>An item of no weight asks what positives that the sample has missed would do. Near the top they would make most of their
 * own P(a), which no slope shows, so theirs counts them in.
 *
 * @param positive the probability that an item is positive
 */
public record PrecisionSum(ShareKernel positive) implements Kernel {
    /** By the rule of three, so many labels' worth of positives may have been missed. */
    private static final double MISSED = 3;

    @Override
    public int degree() {
        return 1;
    }

    @Override
    public boolean peaked() {
        return true;
    }

    @Override
    public double[] project(Units units) {
        double[] labels = positive.project(units);
        SortOrder order = units.column().sortOrder();
        int levels = order.levels().length;
        double[] items = new double[levels + 1];
        double[] positives = new double[levels];
        for (int i = 0; i < labels.length; i++) {
            items[order.ranks()[i]] += units.weights().get(i);
            positives[order.ranks()[i]] += units.weights().get(i) * labels[i];
        }
        double[] precisions = new double[levels];
        double found = 0;
        for (int k = levels - 1; k >= 0; k--) {
            items[k] += items[k + 1];
            found += positives[k];
            precisions[k] = items[k] > 0 ? found / items[k] : 1;
        }
        double[] pulls = IntStream.range(0, levels)
                .mapToDouble(k -> items[k] > 0 ? positives[k] / items[k] : 0)
                .toArray();
        double[] dilutions = IntStream.range(0, levels)
                .mapToDouble(k -> pulls[k] * precisions[k])
                .toArray();
        for (int k = 1; k < levels; k++) {
            pulls[k] += pulls[k - 1];
            dilutions[k] += dilutions[k - 1];
        }
        IntPredicate weighs = i -> units.weights().get(i) > 0;
        double missed = MISSED
                * items[0]
                / IntStream.range(0, labels.length).filter(weighs).count();
        return IntStream.range(0, labels.length)
                .mapToDouble(i -> {
                    int k = order.ranks()[i];
                    double own =
                            weighs.test(i) ? precisions[k] : (precisions[k] * items[k] + missed) / (items[k] + missed);
                    return labels[i] * (own + pulls[k]) - dilutions[k];
                })
                .toArray();
    }
}
