package dev.querent.stats.learner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Inputs that are ready to be regressed on. Every fit gives one model for each fold, trained without that fold, and each
 * row is predicted by its own fold's model.
 */
public final class CrossFit {
    /** With fewer examples, trees add next to nothing to the ridge. */
    private static final int LEAST_FOR_TREES = 250;

    final Block block;
    final int foldCount;
    final byte[] folds;
    final double[] weights;

    private final Examples examples;
    private final List<Signal> signals;
    private final List<int[]> members;
    private final List<Block> heldOut;

    CrossFit(Examples examples, List<Signal> signals, Block block) {
        this.examples = examples;
        this.signals = signals;
        this.block = block;
        foldCount = examples.features.foldCount();
        folds = examples.folds();
        weights = new double[folds.length];
        Arrays.fill(weights, 1);
        members = List.of(Folds.members(folds, foldCount, 0, folds.length));
        heldOut = members.stream().map(block::select).toList();
    }

    private CrossFit(CrossFit other, double[] weights) {
        examples = other.examples;
        signals = other.signals;
        block = other.block;
        foldCount = other.foldCount;
        folds = other.folds;
        members = other.members;
        heldOut = other.heldOut;
        this.weights = weights;
    }

    /** The same inputs, with a weight of the order of 1 on each example's squared error. */
    public CrossFit weighted(double[] byExample) {
        return new CrossFit(this, byExample);
    }

    double squaredError(double[] errors) {
        double sum = 0;
        for (int row = 0; row < errors.length; row++) {
            sum += weights[row] * errors[row] * errors[row];
        }
        return sum;
    }

    int size() {
        return folds.length;
    }

    /** The examples of the other folds, shuffled. */
    IntStream outside(int fold) {
        return Arrays.stream(examples.shuffled).filter(row -> folds[row] != fold);
    }

    boolean suitsTrees() {
        return size() >= LEAST_FOR_TREES && splits(0);
    }

    /** Whether the inputs from this one on give a tree anything to split by, as text that never repeats does not. */
    boolean splits(int firstInput) {
        return !TreeColumn.of(block, firstInput).isEmpty();
    }

    int signals() {
        return signals.size();
    }

    int inputs() {
        return block.columns().size();
    }

    double[][] inEveryFold(double[] target) {
        double[][] targets = new double[foldCount][];
        Arrays.fill(targets, target);
        return targets;
    }

    /** What each fold's model leaves of the target, for a further model of that fold to learn. */
    double[][] residuals(double[] target, List<Model> byFold) {
        double[][] residuals = new double[foldCount][];
        for (int fold = 0; fold < foldCount; fold++) {
            residuals[fold] = target.clone();
            byFold.get(fold).add(block, -1, residuals[fold]);
        }
        return residuals;
    }

    /** Each example's prediction by the model that did not see it. */
    double[] outOfFold(List<? extends Model> byFold) {
        double[] predictions = new double[size()];
        for (int fold = 0; fold < foldCount; fold++) {
            scatter(byFold.get(fold).predict(heldOut.get(fold)), members.get(fold), predictions);
        }
        return predictions;
    }

    /** Every row's prediction by its own fold's model. */
    public Signal predict(List<? extends Model> byFold) {
        return predictEach(1, (fold, rows) -> new double[][] {byFold.get(fold).predict(rows)})
                .get(0);
    }

    /** The same for several outputs, which the {@code predictor} gives from a fold and its rows, as {@code [output][row]}. */
    List<Signal> predictEach(int outputs, BiFunction<Integer, Block, double[][]> predictor) {
        double[][] pool = overPool(outputs, predictor);
        double[][] history = new double[outputs][size()];
        for (int fold = 0; examples.historySize > 0 && fold < foldCount; fold++) {
            scatter(predictor.apply(fold, heldOut.get(fold)), members.get(fold), history);
        }
        return IntStream.range(0, outputs)
                .mapToObj(k -> new Signal(pool[k], Arrays.copyOf(history[k], examples.historySize)))
                .toList();
    }

    private double[][] overPool(int outputs, BiFunction<Integer, Block, double[][]> predictor) {
        Features features = examples.features;
        double[][] predictions = new double[outputs][features.folds().length];
        features.forEachSlice(slice -> {
            int[] rows = slice.rows();
            List<BinnedColumn> cells = new ArrayList<>();
            for (int j = 0; j < signals.size(); j++) {
                double[] values = signals.get(j).pool();
                double[] raw = new double[rows.length];
                for (int i = 0; i < rows.length; i++) {
                    raw[i] = values[rows[i]];
                }
                cells.add(block.columns().get(j).variable.code(raw));
            }
            Block inputs = new Block(rows.length, cells).beside(slice.block());
            scatter(predictor.apply(slice.fold(), inputs), rows, predictions);
        });
        return predictions;
    }

    private static void scatter(double[][] values, int[] rows, double[][] into) {
        for (int k = 0; k < values.length; k++) {
            scatter(values[k], rows, into[k]);
        }
    }

    private static void scatter(double[] values, int[] rows, double[] into) {
        for (int i = 0; i < rows.length; i++) {
            into[rows[i]] = values[i];
        }
    }
}
