package dev.querent.stats.learner;

import org.jspecify.annotations.Nullable;

/** One variable's coded cells for some rows. */
public final class BinnedColumn {
    final Variable variable;
    final byte[] bins;
    final float[] values;

    private volatile long @Nullable [][] below;

    BinnedColumn(Variable variable, byte[] bins, float[] values) {
        this.variable = variable;
        this.bins = bins;
        this.values = values;
    }

    BinnedColumn select(int[] rows) {
        BinnedColumn chosen = new BinnedColumn(variable, new byte[rows.length], new float[rows.length]);
        for (int i = 0; i < rows.length; i++) {
            chosen.bins[i] = bins[rows[i]];
            chosen.values[i] = values[rows[i]];
        }
        return chosen;
    }

    /** The rows in bins below the given one, as a bit set. */
    long[] below(int bin) {
        long[][] masks = below;
        if (masks == null) {
            masks = new long[variable.bins() + 1][(bins.length + 63) / 64];
            for (int row = 0; row < bins.length; row++) {
                masks[bins[row] + 1][row >>> 6] |= 1L << row;
            }
            for (int upper = 1; upper < masks.length; upper++) {
                for (int word = 0; word < masks[upper].length; word++) {
                    masks[upper][word] |= masks[upper - 1][word];
                }
            }
            below = masks;
        }
        return masks[Math.min(bin, masks.length - 1)];
    }
}
