package dev.querent.stats.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A column as text.
 *
 * @param codes each row's index in the dictionary, or {@link #BLANK}, or a code that is {@link #unlisted}
 * @param dictionary the distinct cells in order of first appearance, at most {@link #MAX_DISTINCT}
 */
public record Words(int[] codes, List<String> dictionary) {
    public static final int MAX_DISTINCT = 65_536;
    public static final int BLANK = -1;

    /** The greatest of the codes that are {@link #unlisted}. */
    public static final int OTHER = -2;

    /** Adds a new cell to a dictionary that has room. Any other gets a 30-bit hash, so that its like can still be found. */
    public static int code(Map<String, Integer> dictionary, String cell) {
        Integer listed = dictionary.size() < MAX_DISTINCT
                ? dictionary.computeIfAbsent(cell, unused -> dictionary.size())
                : dictionary.get(cell);
        return listed != null ? listed : OTHER - (int) (IdHash.of(cell) >>> 34);
    }

    /** Whether a cell came after the dictionary was full. */
    public static boolean unlisted(int code) {
        return code <= OTHER;
    }

    /** How many rows have each word of the dictionary. */
    public int[] uses() {
        int[] uses = new int[dictionary.size()];
        for (int code : codes) {
            if (code >= 0) {
                uses[code]++;
            }
        }
        return uses;
    }

    /** Some rows as numbers; NaN for a blank. */
    public double[] read(ToDoubleFunction<String> reader, int from, int to) {
        double[] byWord = dictionary.stream().mapToDouble(reader).toArray();
        return Arrays.stream(codes, from, to)
                .mapToDouble(code -> code < 0 ? Double.NaN : byWord[code])
                .toArray();
    }
}
