package dev.querent.stats.design;

import dev.querent.stats.data.IdHash;
import java.util.BitSet;

/** Each item's permanent uniform number: a hash of the seed and its id, strictly between 0 and 1. */
public final class PermanentRandomNumbers {
    private final long[] idHashes;
    private final long salt;

    /**
     * Known items change every number. Had the same seed chosen them, those left would have large numbers, and reusing
     * these would bias all that follows.
     */
    public PermanentRandomNumbers(long[] idHashes, long seed, BitSet known) {
        long digest = known.stream().mapToLong(row -> IdHash.mix(idHashes[row])).sum();
        this.idHashes = idHashes;
        this.salt = IdHash.mix(IdHash.mix(seed + 0x9e3779b97f4a7c15L) + digest);
    }

    public double of(int row) {
        return ofHash(idHashes[row]);
    }

    /** That of any other unit. */
    double ofHash(long hash) {
        return uniform(hash ^ salt);
    }

    public static double uniform(long key) {
        return ((IdHash.mix(key) >>> 12) + 0.5) * 0x1p-52;
    }
}
