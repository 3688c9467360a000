package dev.querent.stats.data;

import java.util.Arrays;

/**
 * The order of a column, with its ties.
 *
 * @param order the items from the least value to the greatest
 * @param ranks each item's index in {@code levels}
 * @param levels the distinct values, ascending
 */
public record SortOrder(int[] order, int[] ranks, double[] levels) {
    static SortOrder of(double[] values) {
        int[] order = Argsort.of(values);
        double[] levels = Column.gather(values, order);
        int[] ranks = new int[values.length];
        int last = 0;
        for (int i = 0; i < order.length; i++) {
            if (levels[i] != levels[last]) {
                levels[++last] = levels[i];
            }
            ranks[order[i]] = last;
        }
        return new SortOrder(order, ranks, last + 1 < levels.length ? Arrays.copyOf(levels, last + 1) : levels);
    }
}
