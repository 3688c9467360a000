package dev.querent.stats.learner;

import java.util.Arrays;
import java.util.List;

/** The labelled rows that models learn from: the history's first, then the pool's. */
public final class Examples {
    private static final int HATS = 6;

    final Features features;
    final int historySize;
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
    public Regression on(List<Signal> signals) {
        List<Cells> cells = signals.stream()
                .map(signal -> features.variable(signal.pool(), HATS).code(gather(signal)))
                .toList();
        return new Regression(this, signals, new Block(size(), cells).beside(block));
    }
}
