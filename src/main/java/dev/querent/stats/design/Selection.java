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

    /**
     * What a total T varies by from pool to pool beyond its mean, as the weight of its items varies too. With ρ a unit's share of that
     * weight and u = w·z/W an item's effect, it is T²·Σ(ρ − 1/G)² + 2T·Σρ·u, over G units.
     */
    public double varianceOfSize(double total, double[] influence) {
        Population.Sizes sizes = population.sizes();
        double cross = IntStream.range(0, size())
                .mapToDouble(i -> (sizes.clusterShares().present()
                                ? sizes.clusterShares().get(i)
                                : population.weight(i) / poolSize)
                        * influence[i]
                        * weights.share(i, 1))
                .sum();
        return Math.max(0, total * total * (sizes.squares() - 1.0 / sizes.units()) + 2 * total * cross)
                * sizes.units()
                / Math.max(1, sizes.units() - 1);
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
