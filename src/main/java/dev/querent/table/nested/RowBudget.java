package dev.querent.table.nested;

import dev.querent.table.TableException;
import dev.querent.table.TableException.Kind;
import dev.querent.table.TableLimits;

/** Bounds what one row of JSON or Parquet takes in memory, while it is being read. */
public final class RowBudget {
    /** What a value inside a list or an object costs besides its text. */
    private static final int NESTED_VALUE = 16;

    private final int maxLength;
    private int row;
    private long length;

    public RowBudget(TableLimits limits) {
        this.maxLength = limits.maxRowLength();
    }

    public void begin(int number) {
        row = number;
        length = 0;
    }

    public int row() {
        return row;
    }

    public long spent() {
        return length;
    }

    public void spend(int characters) {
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

    public void spendOnNestedValue() {
        spend(NESTED_VALUE);
    }
}
