package dev.querent.table;

import dev.querent.table.TableException.Kind;

/** Bounds what one row of JSON or Parquet takes in memory, while it is being read. */
final class RowBudget {
    /** What a value inside a list or an object costs besides its text. */
    private static final int NESTED_VALUE = 16;

    private final int maxLength;
    private int row;
    private long length;

    RowBudget(TableLimits limits) {
        this.maxLength = limits.maxRowLength();
    }

    void begin(int number) {
        row = number;
        length = 0;
    }

    int row() {
        return row;
    }

    long spent() {
        return length;
    }

    void spend(int characters) {
        length += characters;
        if (length > maxLength) {
            throw TableException.at(
                            Kind.TOO_LARGE,
                            row,
                            "the row has more than " + maxLength + " characters or " + maxLength / NESTED_VALUE
                                    + " nested values. Shorten it, or leave columns out.")
                    .mendedByFewerColumns();
        }
    }

    void spendOnNestedValue() {
        spend(NESTED_VALUE);
    }
}
