package dev.querent.stats.learner;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The labelled rows that models learn from: the history's first, then the pool's. */
public final class Examples {
    private static final int SPLINE_FUNCTIONS = 6;

    final Features features;
    final int historySize;

    /** The examples by their hashed ids, so that the first few stand for all, whatever the order of the upload. */
    final int[] shuffled;

    private final int[] poolRows;
    private final byte[] folds;
    private final Block block;

    public Examples(Features features, int[] poolRows) {
        this.features = features;
        this.poolRows = poolRows;
        historySize = features.historyFolds().length;
        folds = Arrays.copyOf(features.historyFolds(), historySize + poolRows.length);
        for (int i = 0; i < poolRows.length; i++) {
            folds[historySize + i] = features.folds()[poolRows[i]];
        }
        block = features.training(poolRows);
        long[] ids = features.trainingIds(poolRows);
        shuffled = IntStream.range(0, ids.length)
                .boxed()
                .sorted(Comparator.comparingLong(row -> ids[row]))
                .mapToInt(row -> row)
                .toArray();
    }

    public Features features() {
        return features;
    }

    /** At most so many of the examples, chosen by their ids. */
    public int[] some(int count) {
        return Arrays.copyOf(shuffled, Math.min(count, shuffled.length));
    }

    public int size() {
        return folds.length;
    }

    public byte[] folds() {
        return folds;
    }

    public int[] poolRows() {
        return poolRows;
    }

    /** Each example's value of a signal. */
    public double[] gather(Signal signal) {
        double[] values = Arrays.copyOf(signal.history(), size());
        for (int i = 0; i < poolRows.length; i++) {
            values[historySize + i] = signal.pool()[poolRows[i]];
        }
        return values;
    }

    /** A regression whose inputs are the signals, then the features. */
    public CrossFit on(List<Signal> signals) {
        List<BinnedColumn> cells = signals.stream()
                .map(signal ->
                        features.variable(signal.pool(), SPLINE_FUNCTIONS).code(gather(signal)))
                .toList();
        return new CrossFit(this, signals, new Block(size(), cells).beside(block));
    }
}
