package dev.querent.stats.design;

import java.util.ArrayList;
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
        return first(rounds.subList(0, round), poolSizeThen);
    }

    /** With the last round ended before this position, whose key becomes its threshold. */
    public Draws cutAt(int position) {
        List<Round> kept = new ArrayList<>(rounds);
        Round last = kept.remove(kept.size() - 1);
        kept.add(new Round(
                last.number(),
                last.size() - size() + position,
                position,
                keys[position],
                last.learner(),
                last.tau(),
                last.minProbability(),
                last.maxProbability(),
                last.warnings(),
                last.take()));
        return first(kept, poolSize);
    }

    private Draws first(List<Round> some, int ofPool) {
        int size = some.stream().mapToInt(Round::size).sum();
        return new Draws(
                ofPool,
                some,
                Arrays.copyOf(rows, size),
                Arrays.copyOf(keys, size),
                Arrays.stream(scores, 0, some.size())
                        .map(all -> Arrays.copyOf(all, size))
                        .toArray(double[][]::new));
    }
}
