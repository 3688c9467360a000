package dev.querent.stats.data;

import java.util.List;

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
}
