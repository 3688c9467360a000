package dev.querent.stats.design;

import java.util.Arrays;
import java.util.List;

/**
 * The record of what was drawn. Its size grows with the sample, not with the pool. An item's position is its index in
 * these arrays: round 1's queue in order, then round 2's, and so on. Items with a known label are not in it.
 *
 * @param rows each position's row in the pool
 * @param keys each position's key u/s in the round that drew it
 * @param scores the trimmed score that each round gave each position, as {@code scores[round - 1][position]}
 */
public record Draws(int poolSize, List<Round> rounds, int[] rows, double[] keys, double[][] scores) {
    public static Draws none(int poolSize) {
        return new Draws(poolSize, List.of(), new int[0], new double[0], new double[0][]);
    }

    public int size() {
        return rows.length;
    }

    /** Those of the first so many rounds, from a pool of the size that it had then. */
    public Draws until(int round, int poolSizeThen) {
        int size = rounds.stream().limit(round).mapToInt(Round::size).sum();
        return new Draws(
                poolSizeThen,
                rounds.subList(0, round),
                Arrays.copyOf(rows, size),
                Arrays.copyOf(keys, size),
                Arrays.stream(scores, 0, round)
                        .map(all -> Arrays.copyOf(all, size))
                        .toArray(double[][]::new));
    }
}
