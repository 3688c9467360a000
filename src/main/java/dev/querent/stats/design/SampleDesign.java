package dev.querent.stats.design;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Weights;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How the labelled items of a pool were chosen. Every estimator takes its weights and its variance from here. */
public final class SampleDesign {
    private final int[] entries;
    private final double[] probabilities;
    private final int drawn;
    private final int poolSize;
    private final Weights weights;
    private final double skipped;
    private final Population population;
    private final Strata strata;

    SampleDesign(
            int[] entries,
            double[] probabilities,
            int drawn,
            int poolSize,
            double skipped,
            Population population,
            Strata strata) {
        this.strata = strata;
        this.population = population;
        this.skipped = skipped;
        this.entries = entries;
        this.probabilities = probabilities;
        this.drawn = drawn;
        this.poolSize = poolSize;
        weights = Weights.of(IntStream.range(0, entries.length)
                .mapToDouble(i -> population.weight(i) / probabilities[i])
                .toArray());
    }

    /** Each item's place in the {@link DrawnSample}. */
    public int[] entries() {
        return entries;
    }

    public double[] probabilities() {
        return probabilities;
    }

    public Population population() {
        return population;
    }

    /** w = b/π, where b is the item's weight in the population. */
    public Weights weights() {
        return weights;
    }

    /** m, the number of items, from the first, that were drawn; the rest had a known label. */
    public int drawn() {
        return drawn;
    }

    /** The share of the study's answers that were skips. */
    public double skipped() {
        return skipped;
    }

    public int size() {
        return entries.length;
    }

    public int poolSize() {
        return poolSize;
    }

    public boolean census() {
        return size() == poolSize;
    }

    /** The number of labels that chance chose, from the pool or, in a census, from the population. */
    public int randomLabels() {
        return census() ? size() : drawn;
    }

    /** How many known labels an item is there for; 1 unless they were thinned. */
    public double count(int item) {
        return item < drawn ? 1 : 1 / probabilities[item];
    }

    /** qᵢ, the probability that an item would not be in the sample another time. From a population, that is certain. A known label has no chance to it, even where it stands for many. */
    public double leftOut(int item, Scope scope) {
        return scope == Scope.POPULATION ? 1 : item < drawn ? 1 - probabilities[item] : 0;
    }

    /**
     * The sources of an estimate's error.
     *
     * @param deletions dᵢ, the effect on the estimate of deleting each item
     * @param influence zᵢ, each item's influence on the pool's own value
     */
    public ErrorTerms errors(double[] deletions, double[] influence, Scope scope) {
        double[] leftOut = new double[size()];
        double[] terms = new double[size()];
        Arrays.setAll(leftOut, i -> leftOut(i, Scope.POOL));
        double[] effects = strata.within(deletions, leftOut);
        if (scope == Scope.POPULATION && population.clusters().present()) {
            double factor = Math.sqrt(population.clusterCount() / Math.max(1, population.clusterCount() - 1.0));
            double[] shares = new double[size()];
            Arrays.setAll(shares, i -> factor * influence[i] * weights.get(i) / weights.total());
            Arrays.setAll(terms, i -> shares[i] * Math.sqrt(1 - probabilities[i]));
            ClusterTotals totals = ClusterTotals.of(population.clusters(), shares);
            // Where the sample shows less than no variance between clusters, items count as independent.
            if (totals.product(totals) > Column.dot(terms, terms)) {
                return new ErrorTerms(
                        entries,
                        effects,
                        leftOut,
                        terms,
                        totals,
                        0,
                        Math.min(randomLabels(), population.clusterCount()));
            }
        }
        Arrays.setAll(
                terms,
                i -> scope == Scope.POOL
                        ? 0
                        : influence[i] * Math.sqrt(weights.get(i) * population.weight(i) / weights.total() / poolSize));
        return new ErrorTerms(entries, effects, leftOut, terms, ClusterTotals.NONE, 0, randomLabels());
    }

    /** The mean w of the drawn items. */
    public double meanWeight() {
        double total = 0;
        for (int i = 0; i < drawn; i++) {
            total += weights.get(i);
        }
        return drawn == 0 ? 1 : total / drawn;
    }

    /** Each w over the mean w of the drawn items, so that known labels do not dilute a regression's penalty. */
    public double[] relativeWeights() {
        double mean = meanWeight();
        double[] relative = new double[size()];
        for (int i = 0; i < relative.length; i++) {
            relative[i] = weights.get(i) / mean;
        }
        return relative;
    }
}
