package dev.querent.stats.data;

/**
 * The hash of an item's id, from which its uniform number and its fold derive. Hashes are stored and draws depend on
 * them, so this function must never change.
 */
public final class IdHash {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private IdHash() {}

    /** Folds the id's UTF-16 code units, four at a time, through {@link #mix}. */
    public static long of(String id) {
        long hash = mix(id.length() + GOLDEN_GAMMA);
        for (int start = 0; start < id.length(); start += 4) {
            long word = 0;
            for (int i = start; i < Math.min(start + 4, id.length()); i++) {
                word = (word << 16) | id.charAt(i);
            }
            hash = mix((hash ^ word) + GOLDEN_GAMMA);
        }
        return hash;
    }

    /** The finaliser of SplitMix64 (Steele, Lea and Flood 2014): a bijection in which every bit affects every other. */
    public static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
