package dev.querent.stats.data;

/** The columns of a pool, in upload order. Each call may read storage; callers never write to what it returns. */
public interface Frame {
    int size();

    /** A well-mixed 64-bit hash of each item's id, from which its uniform number and its fold derive. */
    long[] idHashes();

    ColumnProfile profile(String column);

    /** Rows {@code from} (inclusive) to {@code to} of a numeric column; NaN is a missing value. */
    double[] numbers(String column, int from, int to);

    default double[] numbers(String column) {
        return numbers(column, 0, size());
    }

    /** Any column, numeric or not, read as text. */
    Words words(String column);

    /** Some rows of a column of free text. */
    Texts texts(String column, int from, int to, boolean embedded);
}
