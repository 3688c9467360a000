package dev.querent.stats.equation;

import dev.querent.stats.data.Column;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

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
        mass = total * total - Column.dot(weights, weights);
    }

    int size() {
        return weights.length;
    }

    /** θ·X for each item. */
    double[] index(double[] theta) {
        double[] index = new double[columns[0].length];
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < index.length; i++) {
                index[i] += theta[j] * columns[j][i];
            }
        }
        return index;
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

    /** Each item's influence on the mean's product with a direction: twice its projection less that mean. */
    double[] influence(UnaryOperator<double[]> kernel, double[] direction) {
        double[] along = index(direction);
        double[] sums = kernel.apply(weights);
        double[] weighted = new double[size()];
        Arrays.setAll(weighted, i -> weights[i] * along[i]);
        double mean = 2 * Column.dot(weighted, sums) / mass;
        double[] influence = kernel.apply(weighted);
        Arrays.setAll(influence, i -> 2 * ((along[i] * sums[i] - influence[i]) / (total - weights[i]) - mean));
        return influence;
    }

    /** Each item's share of the weight, times its squared Mahalanobis distance from the columns' mean. */
    double[] leverages() {
        SimpleMatrix precision = new SimpleMatrix(curvature(new SquaredLoss(), new double[size()]))
                .pseudoInverse()
                .scale(2);
        double[] means = new double[columns.length];
        Arrays.setAll(means, j -> Arrays.stream(weighted(j)).sum() / total);
        return IntStream.range(0, size())
                .mapToDouble(i -> {
                    SimpleMatrix centred = new SimpleMatrix(IntStream.range(0, means.length)
                            .mapToDouble(j -> columns[j][i] - means[j])
                            .toArray());
                    return centred.dot(precision.mult(centred)) * weights[i] / total;
                })
                .toArray();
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
                curvature[a][b] = 2 * (curvature[a][b] - Column.dot(smoothed, masses[b])) / mass;
                curvature[b][a] = curvature[a][b];
            }
        }
        return curvature;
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
}
