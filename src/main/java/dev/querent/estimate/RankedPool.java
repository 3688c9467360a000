package dev.querent.estimate;

import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.InvalidDesignException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pool in the order of a model's scores, highest first and ties in upload order, packed as (row, score) pairs. */
final class RankedPool {
    static final int ENTRY_BYTES = Integer.BYTES + Double.BYTES;

    record Entry(int row, double score) {}

    private RankedPool() {}

    static byte[] pack(double @Nullable [] scores) {
        if (scores == null) {
            throw new InvalidDesignException(
                    "statistic", "There is no fitted ranking yet. The estimate's warnings say why.");
        }
        double[] sorted = scores.clone();
        Arrays.sort(sorted);
        int[] tiesPlaced = new int[scores.length];
        var packed = ByteBuffer.allocate(scores.length * ENTRY_BYTES);
        for (int row = 0; row < scores.length; row++) {
            int higher = countAbove(sorted, scores[row]);
            packed.position((higher + tiesPlaced[higher]++) * ENTRY_BYTES)
                    .putInt(row)
                    .putDouble(scores[row]);
        }
        return packed.array();
    }

    static List<Entry> unpack(byte[] bytes) {
        var packed = ByteBuffer.wrap(bytes);
        var entries = new ArrayList<Entry>();
        while (packed.hasRemaining()) {
            entries.add(new Entry(packed.getInt(), packed.getDouble()));
        }
        return entries;
    }

    private static int countAbove(double[] sorted, double score) {
        return sorted.length - Bisection.least(0, sorted.length, place -> sorted[place] > score);
    }
}
