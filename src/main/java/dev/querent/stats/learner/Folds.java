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

    /** The rows from {@code from} to {@code to} that are in a fold, counted from {@code from}. */
    static int[] members(byte[] folds, int fold, int from, int to) {
        int[] members = new int[to - from];
        int count = 0;
        for (int row = from; row < to; row++) {
            members[count] = row - from;
            count += folds[row] == fold ? 1 : 0;
        }
        return Arrays.copyOf(members, count);
    }
}
