package dev.querent.stats.data;

/**
 * What a statistic is taken of: a pool, or a weighted sample of one.
 *
 * @param labels the labels, or predictions in their place
 * @param poolSize the size of the pool that these units stand for
 * @param effectivePoolSize the same by Kish, which is less where that pool has uneven weights
 * @param meanWeight how many of the population an item of that pool stands for, on average
 */
public record Units(
        Outcomes labels,
        Covariates covariates,
        Weights weights,
        int poolSize,
        double effectivePoolSize,
        double meanWeight) {
    public Units(Outcomes labels, Covariates covariates, Weights weights, int poolSize) {
        this(labels, covariates, weights, poolSize, poolSize, 1);
    }

    public static Units pool(Outcomes labels, Covariates covariates) {
        int size = labels.values().length;
        return new Units(labels, covariates, Weights.unit(size), size);
    }

    public int size() {
        return weights.size();
    }

    /** The statistic's {@code column}. */
    public Column column() {
        return covariates.column(0);
    }

    public Column otherColumn() {
        return covariates.column(1);
    }

    public Units with(Outcomes other) {
        return new Units(other, covariates, weights, poolSize, effectivePoolSize, meanWeight);
    }

    public Units with(Weights other) {
        return new Units(labels, covariates, other, poolSize, effectivePoolSize, meanWeight);
    }

    public Units select(int[] rows) {
        return new Units(
                labels.select(rows),
                covariates.select(rows),
                weights.select(rows),
                poolSize,
                effectivePoolSize,
                meanWeight);
    }
}
