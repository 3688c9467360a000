package dev.querent.experiments;

import dev.querent.stats.FrameBuilder;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.LabelScale;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import ml.dmlc.xgboost4j.java.Booster;
import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoost;
import ml.dmlc.xgboost4j.java.XGBoostError;

/** Simulated pools. XGBoost, fitted on a history, makes their predictions; the history's own are out of fold. */
final class Simulated {
    private static final int FOLDS = 5;
    private static final int ROUNDS = 100;
    private static final Map<String, Object> TREES = Map.of("max_depth", 4, "eta", 0.1, "nthread", 1);
    private static final Map<String, Object> LINE =
            Map.of("booster", "gblinear", "updater", "coord_descent", "nthread", 1);

    private record Rows(double[][] x, double[] y) {}

    private Simulated() {}

    /** The paper's simulation for the Gini mean difference; without trees, the predictor is a straight line. */
    static Dataset gini(boolean trees) {
        return simulate(
                5000,
                1000,
                4,
                0.7,
                0.3,
                trees ? TREES : LINE,
                x -> 1.2 * Math.sin(x[0])
                        + 0.8 * Math.cos(x[1])
                        + 0.6 * x[0] * x[1]
                        + 0.5 * x[2] * x[2]
                        + 0.7 * Math.tanh(x[3]));
    }

    static Dataset linearRanking() {
        return simulate(1500, 1500, 5, 0, 1, TREES, Simulated::index);
    }

    static Dataset nonlinearRanking() {
        return simulate(1500, 1500, 5, 0, 0.5, TREES, x -> index(x) + 1.5 * Math.sin(2 * x[0]) + x[1] * x[2]);
    }

    static List<String> columns(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(j -> "x" + j).toList();
    }

    /** θ·x, with equal coefficients and ‖θ‖ = 1. */
    private static double index(double[] x) {
        return Arrays.stream(x).sum() / Math.sqrt(x.length);
    }

    private static Dataset simulate(
            int size,
            int historySize,
            int columns,
            double correlation,
            double noise,
            Map<String, Object> model,
            ToDoubleFunction<double[]> mean) {
        Random random = new Random(1);
        IntFunction<Rows> draw = count -> {
            Rows rows = new Rows(new double[count][columns], new double[count]);
            for (int i = 0; i < count; i++) {
                double shared = Math.sqrt(correlation) * random.nextGaussian();
                Arrays.setAll(rows.x()[i], j -> shared + Math.sqrt(1 - correlation) * random.nextGaussian());
                rows.y()[i] = mean.applyAsDouble(rows.x()[i]) + noise * random.nextGaussian();
            }
            return rows;
        };
        Rows pool = draw.apply(size);
        Rows history = draw.apply(historySize);
        double[][] byFold = new double[FOLDS][];
        Arrays.setAll(byFold, fold -> predict(model, history, row -> row % FOLDS != fold, history));
        double[] outOfFold = IntStream.range(0, historySize)
                .mapToDouble(row -> byFold[row % FOLDS][row])
                .toArray();
        return Dataset.of(
                frame("i", pool, predict(model, history, row -> true, pool)),
                frame("h", history, outOfFold),
                LabelScale.NUMBER);
    }

    private static double[] predict(Map<String, Object> model, Rows training, IntPredicate used, Rows wanted) {
        try {
            DMatrix examples = matrix(
                    training,
                    IntStream.range(0, training.y().length).filter(used).toArray());
            DMatrix inputs =
                    matrix(wanted, IntStream.range(0, wanted.y().length).toArray());
            Booster booster = XGBoost.train(examples, new HashMap<>(model), ROUNDS, new HashMap<>(), null, null);
            return Arrays.stream(booster.predict(inputs))
                    .mapToDouble(row -> row[0])
                    .toArray();
        } catch (XGBoostError failure) {
            throw new IllegalStateException(failure);
        }
    }

    private static DMatrix matrix(Rows rows, int[] chosen) throws XGBoostError {
        int columns = rows.x()[0].length;
        float[] cells = new float[chosen.length * columns];
        float[] labels = new float[chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            labels[i] = (float) rows.y()[chosen[i]];
            for (int j = 0; j < columns; j++) {
                cells[i * columns + j] = (float) rows.x()[chosen[i]][j];
            }
        }
        DMatrix matrix = new DMatrix(cells, chosen.length, columns, Float.NaN);
        matrix.setLabel(labels);
        return matrix;
    }

    private static ArrayFrame frame(String prefix, Rows rows, double[] predictions) {
        FrameBuilder frame = FrameBuilder.of(IntStream.range(0, predictions.length)
                .mapToObj(row -> prefix + row)
                .toList());
        List<String> names = columns(rows.x()[0].length);
        IntStream.range(0, names.size())
                .forEach(j -> frame.numbers(
                        names.get(j),
                        Arrays.stream(rows.x()).mapToDouble(x -> x[j]).toArray()));
        return frame.numbers("prediction", predictions)
                .numbers("label", rows.y())
                .build();
    }
}
