package dev.querent.stats.design;

import dev.querent.stats.data.Weights;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The labelled items of a pool or of a group, and how each counts.
 *
 * @param entries each item's place in the {@link DrawnSample}
 * @param drawn m, the number of items, from the first, that were drawn; the rest had a known label
 * @param weights w = b/π, where b is the item's weight in the population
 */
public record Selection(
        int[] entries, double[] probabilities, int drawn, int poolSize, Population population, Weights weights) {
    public int size() {
        return entries.length;
    }

    public boolean census() {
        return size() == poolSize;
    }

    /** The number of labels that chance chose, from the pool or, in a census, from the population. */
    public int randomLabels() {
        return census() ? size() : drawn;
    }

    /** The mean w of the drawn items. */
    public double meanWeight() {
        return IntStream.range(0, drawn).mapToDouble(weights::get).average().orElse(1);
    }

    /** Each w over the mean w of the drawn items, so that known labels do not dilute a regression's penalty. */
    public double[] relativeWeights() {
        double mean = meanWeight();
        double[] relative = new double[size()];
        Arrays.setAll(relative, i -> weights.get(i) / mean);
        return relative;
    }
}
