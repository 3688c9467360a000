package dev.querent.stats.data;

import java.util.Arrays;

/**
 * The order of an array of doubles, by radix sort. An entry packs the 33 leading bits in which the keys differ above
 * its index, so one array moves in three passes; the few runs that those bits leave undecided are sorted again.
 */
final class Argsort {
    private static final int INDEX_BITS = 31;
    private static final long INDEX_MASK = (1L << INDEX_BITS) - 1;
    private static final int DIGIT_BITS = 11;
    private static final int DIGITS = 3;
    private static final int RADIX = 1 << DIGIT_BITS;
    private static final int INSERTION_LIMIT = 16;
    private static final int COMPARISON_LIMIT = 400;

    private Argsort() {}

    /** Indices from the least value to the greatest; equal values keep their order. */
    static int[] of(double[] values) {
        int[] order = new int[values.length];
        Arrays.setAll(order, i -> i);
        sort(values, order, 0, order.length);
        return order;
    }

    private static void sort(double[] values, int[] order, int from, int to) {
        int size = to - from;
        if (size <= INSERTION_LIMIT) {
            insertionSort(values, order, from, to);
            return;
        }
        long[] entries = new long[size];
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (int i = 0; i < size; i++) {
            long key = key(values[order[from + i]]);
            entries[i] = key;
            least = Math.min(least, key);
            greatest = Math.max(greatest, key);
        }
        if (least == greatest) {
            return;
        }
        int unused = Long.numberOfLeadingZeros(greatest - least);
        for (int i = 0; i < size; i++) {
            entries[i] = (((entries[i] - least) << unused) & ~INDEX_MASK) | order[from + i];
        }
        entries = size <= COMPARISON_LIMIT ? comparisonSort(entries) : radixSort(entries);
        int run = 0;
        for (int i = 0; i < size; i++) {
            order[from + i] = (int) (entries[i] & INDEX_MASK);
            if (i + 1 == size || (entries[i + 1] ^ entries[i]) >>> INDEX_BITS != 0) {
                if (i > run) {
                    sort(values, order, from + run, from + i + 1);
                }
                run = i + 1;
            }
        }
    }

    /** A long that orders as the double does, with the two zeros equal. */
    private static long key(double value) {
        long bits = Double.doubleToRawLongBits(value + 0.0);
        return bits ^ ((bits >> 63) & Long.MAX_VALUE);
    }

    private static long[] radixSort(long[] entries) {
        int[][] starts = new int[DIGITS][RADIX];
        for (long entry : entries) {
            starts[0][digit(entry, 0)]++;
            starts[1][digit(entry, 1)]++;
            starts[2][digit(entry, 2)]++;
        }
        long[] source = entries;
        long[] target = new long[entries.length];
        for (int pass = 0; pass < DIGITS; pass++) {
            distribute(source, target, starts[pass], pass);
            long[] spare = source;
            source = target;
            target = spare;
        }
        return source;
    }

    private static void distribute(long[] source, long[] target, int[] counts, int pass) {
        int start = 0;
        for (int digit = 0; digit < RADIX; digit++) {
            int count = counts[digit];
            counts[digit] = start;
            start += count;
        }
        for (long entry : source) {
            target[counts[digit(entry, pass)]++] = entry;
        }
    }

    private static int digit(long entry, int pass) {
        return (int) (entry >>> (INDEX_BITS + pass * DIGIT_BITS)) & (RADIX - 1);
    }

    private static long[] comparisonSort(long[] entries) {
        // The entries are unsigned, and flipping the top bit lets a signed sort order them.
        Arrays.setAll(entries, i -> entries[i] ^ Long.MIN_VALUE);
        Arrays.sort(entries);
        return entries;
    }

    private static void insertionSort(double[] values, int[] order, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            int index = order[i];
            double value = values[index];
            int j = i;
            for (; j > from && values[order[j - 1]] > value; j--) {
                order[j] = order[j - 1];
            }
            order[j] = index;
        }
    }
}
