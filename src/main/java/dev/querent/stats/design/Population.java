package dev.querent.stats.design;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Levels;
import dev.querent.stats.data.Weights;
import dev.querent.stats.data.Words;
import dev.querent.stats.spec.StudyDesign;
import java.io.Serializable;
import java.util.Arrays;

/**
 * How some items stand for the population that their pool was drawn from.
 *
 * @param weights each item's, with a mean of 1 over the pool; absent where all are alike
 * @param clusters each item's number; absent where items were collected one by one
 * @param clusterCount G, over the pool
 * @param largestCluster its share of the pool's weight
 * @param effectiveSize Kish's (Σw)²/Σw², over the pool
 * @param meanWeight the mean of the weights as they were stated
 * @param sizes how the weight is spread over the units that the pool was drawn in
 */
public record Population(
        Column weights,
        Column clusters,
        int clusterCount,
        double largestCluster,
        double effectiveSize,
        double meanWeight,
        Sizes sizes)
        implements Serializable {
    /**
     * How the weight is spread over the units that the pool consists of.
     *
     * @param clusterShares for each item, its cluster's share of the weight; absent where there are no clusters
     * @param squares the sum of the squared shares of the clusters, or else of the items
     * @param units how many of those the whole pool has
     */
    public record Sizes(Column clusterShares, double squares, int units) implements Serializable {}

    /** In the sampling, an item of no weight keeps this share of the mean, so that no sum of weights is 0. */
    private static final double LEAST_WEIGHT = 1e-12;

    /** Longer ids are read as text, as a double would take different ones for the same. */
    private static final double EXACT_IDS = 1e15;

    /** The weights say what each item counts for, in any unit. They are absent where all count alike. */
    public static Population read(StudyDesign design, Frame pool, Column weights) {
        String clusters = design.clusterColumn();
        return of(pool.size(), weights, clusters == null ? Column.NONE : new Column(numbered(pool, clusters)));
    }

    /** All that the sampling of single items needs. */
    public static Population withoutClusters(int size, Column weights) {
        return of(size, weights, Column.NONE);
    }

    private static double[] numbered(Frame pool, String name) {
        ColumnProfile profile = pool.profile(name);
        if (profile.numeric()
                && Math.max(-requireNonNullElse(profile.min(), 0.0), requireNonNullElse(profile.max(), 0.0))
                        < EXACT_IDS) {
            return pool.numbers(name);
        }
        Words words = pool.words(name);
        double[] numbers = Levels.of(words).codes(words).asDoubleStream().toArray();
        for (int row = 0; row < numbers.length; row++) {
            // Two names that share a hash count as one cluster, which leaves the interval valid.
            numbers[row] = Words.unlisted(words.codes()[row]) ? words.codes()[row] : numbers[row];
        }
        return numbers;
    }

    private static Population of(int size, Column stated, Column names) {
        double mean = Arrays.stream(stated.values())
                .map(weight -> weight / stated.values().length)
                .sum();
        Column weights = stated.present()
                ? new Column(Arrays.stream(stated.values())
                        .map(weight -> mean > 0 ? Math.max(LEAST_WEIGHT, weight / mean) : 1)
                        .toArray())
                : Column.NONE;
        int[] numbers = names.sortOrder().ranks();
        double[] shares = new double[names.sortOrder().levels().length];
        for (int row = 0; row < numbers.length; row++) {
            shares[numbers[row]] += (weights.present() ? weights.get(row) : 1) / numbers.length;
        }
        double effectiveSize =
                weights.present() ? (double) size * size / Column.dot(weights.values(), weights.values()) : size;
        return new Population(
                weights,
                new Column(Arrays.stream(numbers).asDoubleStream().toArray()),
                shares.length,
                Arrays.stream(shares).max().orElse(0),
                effectiveSize,
                stated.present() ? mean : 1,
                names.present()
                        ? new Sizes(
                                new Column(Column.gather(shares, numbers)), Column.dot(shares, shares), shares.length)
                        : new Sizes(Column.NONE, 1 / effectiveSize, size));
    }

    /** Some rows as a pool of their own. Those of other clusters still count, as clusters that happened to have none of them. */
    public Population part(int[] rows) {
        Population own = of(rows.length, weights.select(rows), clusters.select(rows));
        return new Population(
                own.weights,
                clusters.select(rows),
                clusterCount,
                own.largestCluster,
                own.effectiveSize,
                meanWeight * own.meanWeight,
                new Sizes(own.sizes.clusterShares, own.sizes.squares, sizes.units));
    }

    /** Some items of the same pool. */
    public Population select(int[] rows) {
        return new Population(
                weights.select(rows),
                clusters.select(rows),
                clusterCount,
                largestCluster,
                effectiveSize,
                meanWeight,
                new Sizes(sizes.clusterShares.select(rows), sizes.squares, sizes.units));
    }

    /** Whether an item has any weight. Estimates leave out those that have none. */
    public boolean counts(int item) {
        return weight(item) > LEAST_WEIGHT;
    }

    public double weight(int item) {
        return weights.present() ? weights.get(item) : 1;
    }

    public Weights weights(int size) {
        return weights.present() ? Weights.of(weights.values()) : Weights.unit(size);
    }
}
