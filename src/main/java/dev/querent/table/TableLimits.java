package dev.querent.table;

/**
 * How large a file may be.
 *
 * @param maxBytes the size after decompression
 * @param maxCellLength in characters
 * @param maxMemoryBytes what a format makes us hold at once: a workbook's shared strings, a Parquet row group
 */
public record TableLimits(
        long maxBytes, int maxRows, int maxColumns, int maxCellLength, int maxJsonDepth, long maxMemoryBytes) {
    public static final TableLimits DEFAULT = new TableLimits(16L << 30, 50_000_000, 2_000, 1_000_000, 32);

    private static final long ALWAYS_ALLOWED_BYTES = 64L << 20;
    private static final int MAX_COMPRESSION_RATIO = 200;
    private static final int CELLS_OF_FULL_LENGTH_IN_A_ROW = 4;

    /** Allows a file an eighth of the heap. */
    public TableLimits(long maxBytes, int maxRows, int maxColumns, int maxCellLength, int maxJsonDepth) {
        this(
                maxBytes,
                maxRows,
                maxColumns,
                maxCellLength,
                maxJsonDepth,
                Runtime.getRuntime().maxMemory() / 8);
    }

    /** Tables compress some tenfold and bombs a thousandfold, so a bomb is stopped long before {@code maxBytes}. */
    public long maxInflatedBytes(long compressedBytes) {
        return Math.min(maxBytes, Math.max(ALWAYS_ALLOWED_BYTES, compressedBytes * MAX_COMPRESSION_RATIO));
    }

    public int maxRowLength() {
        return (int) Math.min(1 << 30, Math.max(1 << 16, (long) maxCellLength * CELLS_OF_FULL_LENGTH_IN_A_ROW));
    }
}
