package dev.querent.stats.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A column as text.
 *
 * @param codes each row's index in the dictionary, or {@link #BLANK} or {@link #OTHER}
 * @param dictionary the distinct cells in order of first appearance, at most {@link #MAX_DISTINCT}
 */
public record Words(int[] codes, List<String> dictionary) {
    public static final int MAX_DISTINCT = 65_536;
    public static final int BLANK = -1;

    /** A cell that came after the dictionary was full. */
    public static final int OTHER = -2;

    /** Some rows as numbers; NaN for a blank. */
    public double[] read(ToDoubleFunction<String> reader, int from, int to) {
        double[] byWord = dictionary.stream().mapToDouble(reader).toArray();
        return Arrays.stream(codes, from, to)
                .mapToDouble(code -> code < 0 ? Double.NaN : byWord[code])
                .toArray();
    }
}
