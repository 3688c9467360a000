package dev.querent.stats.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Masses at ranks, for the mass below a rank less the mass above it. It does a Fenwick tree's work with eight children to
 * a node, so that a node is one cache line and no loop's length depends on the data. Each child holds the mass of its
 * siblings to the left less that of those to the right, and a query adds one child from each level.
 */
final class SignTree {
    private static final int BITS = 3;
    private static final int CHILDREN = 1 << BITS;

    /** The sign of (k − (CHILDREN − 1)), so that any run of it gives the signs of the children against one of them. */
    private static final double[] SIGNS =
            IntStream.range(1 - CHILDREN, CHILDREN).mapToDouble(Integer::signum).toArray();

    private final double[][] levels;

    SignTree(int ranks) {
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(ranks);
        levels = new double[(bits + BITS - 1) / BITS][];
        Arrays.setAll(levels, level -> new double[((ranks >> (BITS * level)) | (CHILDREN - 1)) + 1]);
    }

    void add(int rank, double mass) {
        int place = rank;
        for (double[] level : levels) {
            int first = place & -CHILDREN;
            int signs = CHILDREN - 1 - (place - first);
            for (int child = 0; child < CHILDREN; child++) {
                level[first + child] += mass * SIGNS[signs + child];
            }
            place >>= BITS;
        }
    }

    double signs(int rank) {
        double sum = 0;
        int place = rank;
        for (double[] level : levels) {
            sum += level[place];
            place >>= BITS;
        }
        return sum;
    }
}
