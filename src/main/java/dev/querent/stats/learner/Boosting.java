package dev.querent.stats.learner;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import ml.dmlc.xgboost4j.java.Booster;
import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoost;
import ml.dmlc.xgboost4j.java.XGBoostError;
import org.jspecify.annotations.Nullable;

/**
 * Gradient-boosted trees from XGBoost, one ensemble for each fold. The folds share one matrix, in which a booster's own
 * fold has no weight. Boosters use one thread, so results do not depend on the machine's cores.
 */
public final class Boosting implements AutoCloseable {
    /** The library is unpacked into the temporary folder, and needs about this much of it. */
    private static final long LIBRARY_BYTES = 64L << 20;

    private static volatile @Nullable Boolean loaded;

    /** The size of the trees and of the steps; {@code columnShare} of the columns are tried at each level. */
    record Shape(int depth, double rate, int leafRows, double columnShare) {}

    private final CrossFit regression;
    private final Shape shape;
    private final double[][] targets;
    private final List<TreeColumn> columns;
    private final DMatrix matrix;
    private final List<Booster> boosters = new ArrayList<>();
    private int grown;

    /** Targets should be of the order of 1, as XGBoost works in single precision. */
    Boosting(CrossFit regression, int firstInput, double[][] targets, Shape shape) {
        this.regression = regression;
        this.targets = targets;
        this.shape = shape;
        columns = TreeColumn.of(regression.block, firstInput);
        float[] cells = new float[regression.size() * columns.size()];
        for (int j = 0; j < columns.size(); j++) {
            for (int row = 0; row < regression.size(); row++) {
                cells[row * columns.size() + j] = columns.get(j).cell(regression.block, row);
            }
        }
        try {
            matrix = new DMatrix(cells, regression.size(), columns.size(), Float.NaN);
        } catch (XGBoostError e) {
            throw new IllegalStateException("XGBoost could not take the training rows", e);
        }
    }

    /** Whether XGBoost's native library, and the OpenMP runtime that it needs, load on this machine. */
    public static boolean available() {
        // A load that fails cannot be tried again, so none is tried until it has room.
        if (loaded == null && !waitsForRoom()) {
            loaded = loads();
        }
        return Boolean.TRUE.equals(loaded);
    }

    /** Whether only a full or unwritable temporary folder keeps the library from being tried. */
    public static boolean waitsForRoom() {
        File folder = new File(System.getProperty("java.io.tmpdir"));
        return loaded == null && (!folder.canWrite() || folder.getUsableSpace() < LIBRARY_BYTES);
    }

    /** Adds trees to each fold's ensemble, and returns each example's prediction by the ensemble that does not see it. */
    double[] grow(int trees) {
        try {
            double[] outOfFold = new double[regression.size()];
            for (int fold = 0; fold < regression.foldCount; fold++) {
                Booster booster = boosterFor(fold);
                for (int tree = grown; tree < grown + trees; tree++) {
                    booster.update(matrix, tree);
                }
                float[][] predictions = booster.predict(matrix);
                for (int row = 0; row < outOfFold.length; row++) {
                    outOfFold[row] = regression.folds[row] == fold ? predictions[row][0] : outOfFold[row];
                }
            }
            grown += trees;
            return outOfFold;
        } catch (XGBoostError e) {
            throw new IllegalStateException("XGBoost failed to grow a tree", e);
        }
    }

    /** Each fold's ensemble. */
    List<Model> forests() {
        try {
            List<Model> forests = new ArrayList<>();
            for (Booster booster : boosters) {
                Forest forest = Forest.parse(booster.toByteArray("ubj"), columns, shape.depth());
                if (forest.trees().size() != grown) {
                    throw new IllegalStateException("XGBoost's model is not in the format that is read here");
                }
                forests.add(forest);
            }
            return forests;
        } catch (XGBoostError e) {
            throw new IllegalStateException("XGBoost could not give its trees", e);
        }
    }

    @Override
    public void close() {
        boosters.forEach(Booster::dispose);
        matrix.dispose();
    }

    private Booster boosterFor(int fold) throws XGBoostError {
        float[] labels = new float[regression.size()];
        float[] weights = new float[labels.length];
        for (int row = 0; row < labels.length; row++) {
            weights[row] = regression.folds[row] == fold ? 0 : (float) regression.weights[row];
            labels[row] = regression.folds[row] == fold ? 0 : (float) targets[fold][row];
        }
        matrix.setLabel(labels);
        matrix.setWeight(weights);
        if (boosters.size() == fold) {
            Map<String, Object> parameters = new TreeMap<>(Map.of(
                    "nthread",
                    1,
                    "verbosity",
                    0,
                    "base_score",
                    0,
                    "max_bin",
                    64,
                    "max_depth",
                    shape.depth(),
                    "eta",
                    shape.rate(),
                    "min_child_weight",
                    shape.leafRows(),
                    "lambda",
                    shape.leafRows(),
                    "colsample_bylevel",
                    shape.columnShare(),
                    "seed_per_iteration",
                    true));
            boosters.add(XGBoost.train(matrix, parameters, 0, new HashMap<>(), null, null));
        }
        return boosters.get(fold);
    }

    private static boolean loads() {
        try {
            new DMatrix(new float[1], 1, 1, Float.NaN).dispose();
            return true;
        } catch (XGBoostError | LinkageError e) {
            return false;
        }
    }
}
