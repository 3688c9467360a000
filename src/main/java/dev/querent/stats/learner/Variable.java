package dev.querent.stats.learner;

import java.util.List;

/**
 * How one input is coded. Each cell falls in a bin, which is all that trees see, and has a standardised value. Bin 0 holds
 * the missing cells. The linear learner sees a few terms, each of which is linear in the value within a bin.
 */
public sealed interface Variable permits NumericVariable, FactorVariable {
    int MISSING = 0;

    /** A term's contribution within one bin: {@code constant + slope·value}. */
    record Piece(int term, double constant, double slope) {}

    int bins();

    int terms();

    /** Whether term 0 is the value itself, which is penalised apart from the local terms. */
    boolean hasTrend();

    /** The terms that are not zero in a bin. */
    List<Piece> pieces(int bin);

    /** Codes numbers, or a text variable's bin numbers. */
    BinnedColumn code(double[] raw);
}
