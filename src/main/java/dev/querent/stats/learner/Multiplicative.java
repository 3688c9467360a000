package dev.querent.stats.learner;

import dev.querent.stats.data.Column;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A product of one factor for each input's bin, as suits amounts such as incomes, times and counts. It is a generalized additive
 * model with a log link and Poisson's loss, fitted by backfitting (Hastie and Tibshirani 1986). The logarithms of a number's factors
 * have a normal prior with a smooth part and a rough one, so a code such as an industry's can also be learned.
 *
 * @param logs as {@code [input − firstInput][bin]}
 * @param most no prediction is larger
 */
record Multiplicative(double level, int firstInput, double[][] logs, double most) implements Model {
    private static final int SWEEPS = 5;

    /** The prior variances of a factor's logarithm, and the share of a number's bins over which the smooth part holds. */
    private static final double SMOOTH = 0.05;

    private static final double ROUGH = 0.02;
    private static final double REACH = 0.2;

    /** One for each fold, on the features. The amounts are not negative, and their mean is about 1. */
    static List<Model> fit(CrossFit regression, double[] amounts) {
        List<double[][]> priors = regression.block.columns().subList(regression.signals(), regression.inputs()).stream()
                .map(cells -> precision(cells.variable))
                .toList();
        return IntStream.range(0, regression.foldCount)
                .mapToObj(fold -> without(fold, regression, amounts, priors))
                .toList();
    }

    private static Model without(int fold, CrossFit regression, double[] amounts, List<double[][]> priors) {
        int firstInput = regression.signals();
        int[] examples = regression.outside(fold).toArray();
        List<BinnedColumn> inputs =
                regression.block.select(examples).columns().subList(firstInput, regression.inputs());
        double[] observed =
                Arrays.stream(examples).mapToDouble(row -> amounts[row]).toArray();
        double level = Arrays.stream(observed).average().orElse(0);
        double[] fitted = new double[examples.length];
        Arrays.fill(fitted, level);
        double[][] logs =
                inputs.stream().map(cells -> new double[cells.variable.bins()]).toArray(double[][]::new);

        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int j = 0; j < logs.length; j++) {
                refit(inputs.get(j).bins, priors.get(j), observed, fitted, logs[j]);
            }
        }
        return new Multiplicative(
                level, firstInput, logs, Arrays.stream(fitted).max().orElse(0));
    }

    @Override
    public void add(Block block, double weight, double[] sums) {
        double[] exponents = new double[sums.length];
        for (int j = 0; j < logs.length; j++) {
            byte[] bins = block.columns().get(firstInput + j).bins;
            for (int row = 0; row < sums.length; row++) {
                exponents[row] += logs[j][bins[row]];
            }
        }
        Arrays.setAll(sums, row -> sums[row] + weight * Math.min(most, level * Math.exp(exponents[row])));
    }

    /** One bounded Newton step for an input's factors: (Q + H)·step = slope − Q·logs, with the prior's precision Q. */
    private static void refit(byte[] bins, double[][] prior, double[] observed, double[] fitted, double[] logs) {
        double[] slopes = new double[logs.length];
        double[] curvatures = new double[logs.length];
        for (int i = 0; i < bins.length; i++) {
            slopes[bins[i]] += observed[i] - fitted[i];
            curvatures[bins[i]] += fitted[i];
        }
        double[][] system = new double[logs.length][];
        for (int a = 0; a < logs.length; a++) {
            system[a] = prior[a].clone();
            system[a][a] += curvatures[a];
            slopes[a] -= Column.dot(prior[a], logs);
        }
        double[] steps = Cholesky.of(system).map(solver -> solver.solve(slopes)).orElse(new double[logs.length]);
        double[] factors = new double[logs.length];
        for (int bin = 0; bin < logs.length; bin++) {
            double step = Math.max(-1, Math.min(1, steps[bin]));
            logs[bin] += step;
            factors[bin] = Math.exp(step);
        }
        for (int i = 0; i < bins.length; i++) {
            fitted[i] *= factors[bins[i]];
        }
    }

    private static double[][] precision(Variable variable) {
        int bins = variable.bins();
        double[][] covariance = new double[bins][bins];
        for (int a = 0; a < bins; a++) {
            for (int b = 0; b < bins; b++) {
                boolean near = variable instanceof NumericVariable && a != Variable.MISSING && b != Variable.MISSING;
                double gap = (a - b) / (REACH * bins);
                covariance[a][b] = a == b ? SMOOTH + ROUGH : near ? SMOOTH * Math.exp(-gap * gap / 2) : 0;
            }
        }
        return Cholesky.of(covariance).orElseThrow().inverse();
    }
}
