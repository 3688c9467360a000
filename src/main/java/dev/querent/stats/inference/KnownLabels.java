package dev.querent.stats.inference;

import dev.querent.stats.data.Column;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The labels that came with the pool, or the few that {@link Thinning} kept of them.
 *
 * @param chances with which each was kept; absent if all were
 * @param count how many there are in all
 */
record KnownLabels(int[] rows, double[] labels, Column chances, int count) implements Serializable {
    static KnownLabels of(PoolColumns pool) {
        return new KnownLabels(pool.knownRows(), pool.knownLabels(), Column.NONE, pool.knownRows().length);
    }

    KnownLabels keeping(int[] some, double[] allChances) {
        return new KnownLabels(
                Arrays.stream(some).map(k -> rows[k]).toArray(),
                Column.gather(labels, some),
                new Column(allChances).select(some),
                count);
    }
}
