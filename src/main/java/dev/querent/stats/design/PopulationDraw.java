package dev.querent.stats.design;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Weights;
import java.util.Arrays;

/**
 * The draw that made the pool from its population, before any sampling from the pool. With u = w·z/W, an item adds about
 * π·u² to the variance. Where the pool came in G clusters, they add G/(G − 1) times the squares of their totals of u, less
 * the part of those squares that sampling causes. In a review, π is the product of both phases' probabilities.
 */
record PopulationDraw(SampleDesign fromPool, Column firstProbabilities) implements SampleDesign {
    @Override
    public ErrorTerms errors(Selection items, ItemEffects effects) {
        Weights weights = items.weights();
        Population population = items.population();
        double[] terms = new double[items.size()];
        Arrays.setAll(terms, i -> effects.influence()[i] * weights.get(i) / weights.total());
        var ofPool = new ItemEffects(terms, effects.influence(), effects.shares());
        return fromPool.errors(items, effects)
                .and(
                        population.clusters().present()
                                ? UnitEffects.ofItems(items, ofPool, i -> 1)
                                        .byCluster(items, population.clusterCount(), fromPool.errors(items, ofPool))
                                : UnitEffects.ofItems(
                                        items,
                                        ofPool,
                                        i -> Math.sqrt(items.probabilities()[i]
                                                * (firstProbabilities.present()
                                                        ? firstProbabilities.get(items.entries()[i])
                                                        : 1)
                                                * weights.total()
                                                / items.poolSize())));
    }
}
