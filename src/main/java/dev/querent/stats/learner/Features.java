package dev.querent.stats.learner;

import dev.querent.stats.data.Frame;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.Outliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The feature columns of a pool and its history. A small pool's are coded once and kept; a large one's are streamed in
 * blocks each time, so that memory does not grow with rows times features.
 */
public final class Features {
    private static final int MAX_KEPT_CELLS = 10_000_000;

    /** The rows of one fold within a stretch of the pool. */
    record Slice(int fold, int[] rows, Block block) {}

    private final long[] idHashes;
    private final long[] historyIds;
    private final int foldCount;
    private final byte[] folds;
    private final byte[] historyFolds;
    private final int[] sampledRows;
    private final List<FeatureColumn> columns = new ArrayList<>();
    private final List<double[]> historyCells = new ArrayList<>();
    private final @Nullable List<Slice> kept;
    private final double[] ignored;

    /** Only {@code historyRows} of the history are read. Items with the same {@code foldHashes} share a fold. */
    public Features(
            Frame pool,
            long[] idHashes,
            long[] foldHashes,
            int foldCount,
            List<String> names,
            @Nullable Frame history,
            int[] historyRows) {
        this.foldCount = foldCount;
        folds = Folds.of(foldHashes, foldCount);
        sampledRows = sample(idHashes, NumericVariable.SAMPLE);
        this.idHashes = idHashes;
        long[] allIds = history == null ? new long[0] : history.idHashes();
        historyIds = Arrays.stream(historyRows).mapToLong(row -> allIds[row]).toArray();
        historyFolds = Folds.of(historyIds, foldCount);
        ignored = new double[names.size()];
        for (String name : names) {
            FeatureColumn column = FeatureColumn.fit(pool, name, sampledRows);
            ignored[columns.size()] = column.ignored(pool, name);
            columns.add(column);
            historyCells.add(
                    history == null ? new double[0] : column.in(history, name).at(historyRows));
        }
        List<Slice> slices = null;
        if ((long) pool.size() * (names.size() + 1) <= MAX_KEPT_CELLS) {
            slices = new ArrayList<>();
            stream(slices::add);
        }
        kept = slices;
    }

    /** About {@code count} rows, chosen by their ids, so that the order of the upload does not matter. */
    public static int[] sample(long[] idHashes, int count) {
        double share = count / (double) idHashes.length;
        return IntStream.range(0, idHashes.length)
                .filter(row -> (IdHash.mix(~idHashes[row]) >>> 11) * 0x1p-53 < share)
                .toArray();
    }

    /** Enough rows of the pool to show how a column is distributed. */
    public int[] sampledRows() {
        return sampledRows;
    }

    /** How many cells of each feature are text among numbers, or {@link Outliers}, and so are read as blank. */
    public double[] ignored() {
        return ignored;
    }

    public byte[] historyFolds() {
        return historyFolds;
    }

    public int foldCount() {
        return foldCount;
    }

    public byte[] folds() {
        return folds;
    }

    /** Codes a whole-pool array as an input; its extremes are kept, as they are often what matters. */
    NumericVariable variable(double[] values, int splines) {
        double[] sample = new double[sampledRows.length];
        int lowest = 0;
        int highest = 0;
        for (int row = 0; row < values.length; row++) {
            lowest = values[row] < values[lowest] ? row : lowest;
            highest = values[row] > values[highest] ? row : highest;
        }
        Arrays.setAll(sample, i -> values[sampledRows[i]]);
        if (sample.length < values.length) {
            sample[0] = values[lowest];
            sample[1] = values[highest];
        }
        return NumericVariable.of(sample, splines);
    }

    /** The history's rows, then the given rows of the pool. */
    Block training(int[] poolRows) {
        int historySize = historyFolds.length;
        List<BinnedColumn> coded = new ArrayList<>();
        for (int j = 0; j < columns.size(); j++) {
            double[] raw = Arrays.copyOf(historyCells.get(j), historySize + poolRows.length);
            System.arraycopy(columns.get(j).at(poolRows), 0, raw, historySize, poolRows.length);
            coded.add(columns.get(j).variable().code(raw));
        }
        return new Block(historySize + poolRows.length, coded);
    }

    /** The same rows' ids, hashed. */
    long[] trainingIds(int[] poolRows) {
        return LongStream.concat(
                        Arrays.stream(historyIds), Arrays.stream(poolRows).mapToLong(row -> idHashes[row]))
                .toArray();
    }

    void forEachSlice(Consumer<Slice> action) {
        if (kept == null) {
            stream(action);
        } else {
            kept.forEach(action);
        }
    }

    private void stream(Consumer<Slice> action) {
        int length = Math.min(FeatureColumn.BLOCK, Integer.highestOneBit(MAX_KEPT_CELLS / (columns.size() + 1)));
        for (int from = 0; from < folds.length; from += length) {
            int start = from;
            int end = Math.min(folds.length, from + length);
            Block block = new Block(
                    end - start,
                    columns.stream()
                            .map(column ->
                                    column.variable().code(column.reader().read(start, end)))
                            .toList());
            int[][] byFold = Folds.members(folds, foldCount, start, end);
            for (int fold = 0; fold < foldCount; fold++) {
                int[] members = byFold[fold];
                int[] rows = Arrays.stream(members).map(i -> start + i).toArray();
                action.accept(new Slice(fold, rows, block.select(members)));
            }
        }
    }
}
