package dev.querent.stats.kernel;

/**
 * What a kernel is applied to: a pool, or a weighted sample of one.
 *
 * @param y the labels, or predictions in their place
 * @param a the statistic's column
 * @param b its other column
 * @param poolSize the size of the pool that these items stand for
 */
public record Items(Outcomes y, Column a, Column b, Weights weights, int poolSize) {
    public static Items pool(Outcomes y, Column a, Column b) {
        int size = y.values().length;
        return new Items(y, a, b, Weights.unit(size), size);
    }

    public int size() {
        return weights.size();
    }

    public Items with(Outcomes other) {
        return new Items(other, a, b, weights, poolSize);
    }

    public Items with(Weights other) {
        return new Items(y, a, b, other, poolSize);
    }

    public Items select(int[] rows) {
        return new Items(y.select(rows), a.select(rows), b.select(rows), weights.select(rows), poolSize);
    }
}
