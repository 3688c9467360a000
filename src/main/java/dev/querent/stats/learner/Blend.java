package dev.querent.stats.learner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A weighted sum of models. */
record Blend(List<Model> parts, double[] weights) implements Model {
    private static final int SWEEPS = 50;

    /** Shares are expected near this, within about 1/√{@link #PRIOR_PRECISION}. */
    private static final double PRIOR = 0.25;

    private static final double PRIOR_PRECISION = 10;

    @Override
    public void add(Block block, double weight, double[] sums) {
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] != 0) {
                parts.get(k).add(block, weight * weights[k], sums);
            }
        }
    }

    /** The same weights in every fold. */
    static List<Model> fixed(List<List<Model>> candidates, double... weights) {
        return IntStream.range(0, candidates.get(0).size())
                .<Model>mapToObj(fold -> new Blend(ofFold(candidates, fold), weights))
                .toList();
    }

    /** {@code scale} times each fold's model, plus {@code shift}. */
    static List<Model> rescaled(List<Model> byFold, double scale, double shift) {
        return fixed(List.of(byFold, Collections.nCopies(byFold.size(), Model.constant(1))), scale, shift);
    }

    /**
     * Stacking (Breiman 1996): the first candidate, moved toward each of the others by a share from 0 to 1. A fold's shares
     * minimise the squared out-of-fold error on the other folds, shrunk toward a prior.
     */
    static List<Model> stacked(CrossFit regression, double[] target, List<List<Model>> candidates) {
        double[] base = regression.outOfFold(candidates.get(0));
        int count = candidates.size();
        double[][] columns = new double[count][];
        for (int k = 0; k < count; k++) {
            double[] values = k == 0 ? target.clone() : regression.outOfFold(candidates.get(k));
            Arrays.setAll(values, row -> values[row] - base[row]);
            columns[k] = values;
        }
        List<Model> blends = new ArrayList<>();
        for (int fold = 0; fold < regression.foldCount; fold++) {
            double[][] products = new double[count][count];
            for (int row = 0; row < target.length; row++) {
                for (int a = 0; regression.folds[row] != fold && a < count; a++) {
                    for (int b = 0; b < count; b++) {
                        products[a][b] += regression.weights[row] * columns[a][row] * columns[b][row];
                    }
                }
            }
            double penalty = PRIOR_PRECISION * products[0][0] / target.length + Double.MIN_NORMAL;
            blends.add(new Blend(ofFold(candidates, fold), shares(products, penalty)));
        }
        return blends;
    }

    private static double[] shares(double[][] products, double penalty) {
        double[] shares = new double[products.length];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int a = 1; a < shares.length; a++) {
                double pull = products[a][0] + penalty * PRIOR;
                for (int b = 1; b < shares.length; b++) {
                    pull -= b == a ? 0 : products[a][b] * shares[b];
                }
                shares[a] = Math.max(0, Math.min(1, pull / (products[a][a] + penalty)));
            }
        }
        shares[0] = 1 - Arrays.stream(shares).sum();
        return shares;
    }

    private static List<Model> ofFold(List<List<Model>> candidates, int fold) {
        return candidates.stream().map(models -> models.get(fold)).toList();
    }
}
