package dev.querent.stats.ranking;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * All pairs of some weighted items. For an antisymmetric k, it gives the mean of k(i, j)·(Xᵢ − Xⱼ) over pairs, each
 * weighted wᵢwⱼ, and that U-statistic's influence values. A k is given as the function from v to Σⱼ k(i, j)·vⱼ.
 */
final class Pairs {
    private static final int ROWS_IN_CACHE = 2048;

    final float[][] columns;
    final double[] weights;
    final double total;

    /** Σ wᵢwⱼ over ordered pairs. */
    final double mass;

    Pairs(float[][] columns, double[] weights) {
        this.columns = columns;
        this.weights = weights;
        total = Arrays.stream(weights).sum();
        mass = total * total - dot(weights, weights);
    }

    static Pairs unweighted(float[][] columns) {
        double[] ones = new double[columns[0].length];
        Arrays.fill(ones, 1);
        return new Pairs(columns, ones);
    }

    int size() {
        return weights.length;
    }

    /** θ·X for each item. */
    double[] index(double[] theta) {
        return index(columns, theta);
    }

    static double[] index(float[][] columns, double[] theta) {
        double[] index = new double[columns[0].length];
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < index.length; i++) {
                index[i] += theta[j] * columns[j][i];
            }
        }
        return index;
    }

    /** The standard deviation of θ·X. */
    double spread(double[] theta) {
        double[] index = index(theta);
        double mean = dot(weights, index) / total;
        double squares = 0;
        for (int i = 0; i < index.length; i++) {
            squares += weights[i] * (index[i] - mean) * (index[i] - mean);
        }
        return Math.sqrt(squares / total);
    }

    /** k(i, j) = A′(tᵢ − tⱼ). */
    static UnaryOperator<double[]> link(PairLoss loss, double[] index) {
        Grid grid = new Grid(index, loss.resolution());
        UnaryOperator<double[]> convolution = grid.convolution(loss::link);
        return values -> grid.read(convolution.apply(grid.spread(values)));
    }

    double[] mean(UnaryOperator<double[]> kernel) {
        double[] sums = kernel.apply(weights);
        double[] mean = new double[columns.length];
        for (int j = 0; j < columns.length; j++) {
            double sum = 0;
            for (int i = 0; i < sums.length; i++) {
                sum += weights[i] * sums[i] * columns[j][i];
            }
            mean[j] = 2 * sum / mass;
        }
        return mean;
    }

    /** Twice each item's projection less the mean, as {@code [column][item]}. */
    double[][] influence(UnaryOperator<double[]> kernel) {
        double[] sums = kernel.apply(weights);
        double[] mean = mean(kernel);
        double[][] influence = new double[columns.length][];
        for (int j = 0; j < columns.length; j++) {
            influence[j] = kernel.apply(weighted(j));
            for (int i = 0; i < sums.length; i++) {
                double projection = (columns[j][i] * sums[i] - influence[j][i]) / (total - weights[i]);
                influence[j][i] = 2 * (projection - mean[j]);
            }
        }
        return influence;
    }

    /** An item's share of all pairs' weight. */
    double share(int item) {
        return weights[item] * (total - weights[item]) / mass;
    }

    /** The mean of A″(tᵢ − tⱼ)·(Xᵢ − Xⱼ)(Xᵢ − Xⱼ)ᵀ, in O(np² + G²p) for G nodes. */
    double[][] curvature(PairLoss loss, double[] index) {
        int p = columns.length;
        Grid grid = new Grid(index, loss.resolution());
        UnaryOperator<double[]> convolution = grid.convolution(loss::slope);
        double[] slopes = grid.read(convolution.apply(grid.spread(weights)));
        Arrays.setAll(slopes, i -> slopes[i] * weights[i]);
        double[][] curvature = crossProducts(slopes);
        double[][] masses = new double[p][];
        for (int a = 0; a < p; a++) {
            masses[a] = grid.spread(weighted(a));
            double[] smoothed = convolution.apply(masses[a]);
            for (int b = 0; b <= a; b++) {
                curvature[a][b] = 2 * (curvature[a][b] - dot(smoothed, masses[b])) / mass;
                curvature[b][a] = curvature[a][b];
            }
        }
        return curvature;
    }

    /** The weighted covariance matrix of the columns. */
    double[][] covariance() {
        double[][] covariance = curvature(new SquaredLoss(), new double[size()]);
        for (double[] row : covariance) {
            Arrays.setAll(row, j -> row[j] / 2);
        }
        return covariance;
    }

    /** The lower triangle of Σ cᵢ·XᵢXᵢᵀ. */
    private double[][] crossProducts(double[] factors) {
        double[][] products = new double[columns.length][columns.length];
        for (int from = 0; from < size(); from += ROWS_IN_CACHE) {
            int to = Math.min(size(), from + ROWS_IN_CACHE);
            for (int a = 0; a < columns.length; a++) {
                for (int b = 0; b <= a; b++) {
                    float[] first = columns[a];
                    float[] second = columns[b];
                    double sum = 0;
                    for (int i = from; i < to; i++) {
                        sum += factors[i] * first[i] * second[i];
                    }
                    products[a][b] += sum;
                }
            }
        }
        return products;
    }

    private double[] weighted(int column) {
        double[] values = new double[size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = weights[i] * columns[column][i];
        }
        return values;
    }

    static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
