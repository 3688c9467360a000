package dev.querent.stats.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What an estimate needs of a study's {@link Costs}.
 *
 * @param charges what each position added to the bill
 */
public record Spending(double[] charges, double meanItem, double perCluster, int clusters, int poolSize)
        implements Serializable {
    /** For the items that have an answer. */
    public double spent(Answers answers) {
        return IntStream.range(0, charges.length)
                .filter(k -> answers.skipped()[k] || !Double.isNaN(answers.labels()[k]))
                .mapToDouble(k -> charges[k])
                .sum();
    }

    /** What an item has cost on average, with its part of its cluster's cost. */
    public double price() {
        return Arrays.stream(charges).average().orElse(meanItem + perCluster);
    }

    /** What so many items are expected to cost in all. No cluster is paid for twice. */
    public double of(int items) {
        return Math.min(items * price(), items * meanItem + clusters * perCluster);
    }

    /** What so many items would cost if they were drawn one by one, from clusters of equal size. */
    public double singly(double items) {
        double entered = clusters == 0
                ? 0
                : clusters * (1 - Math.pow(Math.max(0, 1 - items / poolSize), poolSize / (double) clusters));
        return items * meanItem + entered * perCluster;
    }
}
