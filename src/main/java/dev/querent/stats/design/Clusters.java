package dev.querent.stats.design;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.IdHash;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The clusters of a pool whose rounds draw them. Items with a known label are no members.
 *
 * <p>A round takes the same number of items from each cluster that it enters. That fixes the cluster's fraction f for good.
 */
public final class Clusters {
    private final Column numbers;
    private final int[][] members;

    public Clusters(Column numbers, int count, BitSet known) {
        this.numbers = numbers;
        int[] sizes = new int[count];
        int[] rows = IntStream.range(0, numbers.values().length)
                .filter(row -> !known.get(row))
                .toArray();
        Arrays.stream(rows).forEach(row -> sizes[of(row)]++);
        members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        Arrays.stream(rows).forEach(row -> members[of(row)][--sizes[of(row)]] = row);
    }

    public int count() {
        return members.length;
    }

    public int of(int row) {
        return (int) numbers.get(row);
    }

    public int[] members(int cluster) {
        return members[cluster];
    }

    /** For each item, a hash of its cluster's members, which does not depend on their order. */
    public long[] hashes(long[] idHashes) {
        long[] sums = new long[count()];
        IntStream.range(0, idHashes.length).forEach(row -> sums[of(row)] += idHashes[row]);
        return IntStream.range(0, idHashes.length)
                .mapToLong(row -> IdHash.mix(sums[of(row)]))
                .toArray();
    }

    /** For each cluster, the round that entered it; null for none. */
    @Nullable
    Round[] entered(Draws draws) {
        @Nullable Round[] rounds = new Round[count()];
        int position = 0;
        for (Round round : draws.rounds()) {
            for (int end = position + round.size(); position < end; position++) {
                int cluster = of(draws.rows()[position]);
                rounds[cluster] = requireNonNullElse(rounds[cluster], round);
            }
        }
        return rounds;
    }

    double fraction(int cluster, int take) {
        return Math.min(1, take / (double) members[cluster].length);
    }

    /** f for each position. */
    public double[] fractions(Draws draws) {
        @Nullable Round[] entered = entered(draws);
        return Arrays.stream(draws.rows())
                .map(this::of)
                .mapToDouble(cluster ->
                        fraction(cluster, requireNonNull(entered[cluster]).take()))
                .toArray();
    }
}
