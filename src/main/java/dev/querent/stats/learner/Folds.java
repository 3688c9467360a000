package dev.querent.stats.learner;

import dev.querent.stats.data.IdHash;
import java.util.Arrays;

/** Splits items into folds by their ids alone. The uniform numbers also hash the seed, so the two are independent. */
final class Folds {
    private static final long SALT = 0x5851f42d4c957f2dL;

    private Folds() {}

    static byte[] of(long[] idHashes, int count) {
        byte[] folds = new byte[idHashes.length];
        for (int row = 0; row < folds.length; row++) {
            folds[row] = (byte) ((IdHash.mix(idHashes[row] + SALT) >>> 1) % count);
        }
        return folds;
    }

    /** For each fold, its rows from {@code from} to {@code to}, counted from {@code from}. */
    static int[][] members(byte[] folds, int count, int from, int to) {
        int[] sizes = new int[count];
        for (int row = from; row < to; row++) {
            sizes[folds[row]]++;
        }
        int[][] members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int row = to - 1; row >= from; row--) {
            members[folds[row]][--sizes[folds[row]]] = row - from;
        }
        return members;
    }
}
