package dev.querent.stats.learner;

import dev.querent.stats.data.Column;
import dev.querent.stats.learner.Metric.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses a Gaussian process's input weights and noise by their marginal likelihood (Rasmussen and Williams 2006, section 5.4).
 * The examples are taken in a few small batches, as if those were independent, so the cost does not grow with their number.
 */
final class MarginalLikelihood {
    /** @param noise the variance of a label's own noise, over that of the process */
    record Choice(Metric metric, double noise) {}

    private static final int BATCH = 80;
    private static final int MOST_BATCHES = 5;
    private static final int STEPS = 5;
    private static final double LONGEST_STEP = 1.4;
    private static final double FIRST_NOISE = 0.5;

    /** How firmly the logarithms of the weights, and that of the noise, are held to where they start. */
    private static final double WEIGHT_PRECISION = 0.7;

    private static final double NOISE_PRECISION = 0.25;

    private final Metric start;
    private final List<Batch> batches = new ArrayList<>();
    private final int size;

    /** Each target is centred, and has a value for every example. */
    MarginalLikelihood(CrossFit regression, Metric start, int[] examples, double[][] targets) {
        this.start = start;
        size = Math.min(examples.length, BATCH * MOST_BATCHES);
        int count = (size + BATCH - 1) / BATCH;
        for (int k = 0; k < count; k++) {
            int[] rows = Arrays.copyOfRange(examples, k * size / count, (k + 1) * size / count);
            batches.add(new Batch(start.points(regression.block, rows), rows, regression.weights, targets));
        }
    }

    /** A few steps on the log scale. Each parameter's step is bounded, and halves when its direction turns. */
    Choice choose() {
        int inputs = start.inputs().length;
        double[] logs = new double[inputs + 1];
        double[] steps = new double[logs.length];
        double[] last = new double[logs.length];
        Arrays.fill(steps, LONGEST_STEP);
        steps[inputs] /= 2;
        for (int step = 0; step < STEPS; step++) {
            double[] slopes = slopes(at(logs));
            for (int j = 0; j < logs.length; j++) {
                double slope = slopes[j] - (j < inputs ? WEIGHT_PRECISION : NOISE_PRECISION) * logs[j];
                steps[j] *= slope * last[j] < 0 ? 0.5 : 1;
                logs[j] += steps[j] * slope / Math.hypot(slope, 0.5);
                last[j] = slope;
            }
        }
        return at(logs);
    }

    private Choice at(double[] logs) {
        double[] weights = start.weights().clone();
        Arrays.setAll(weights, j -> weights[j] * Math.exp(logs[j]));
        return new Choice(new Metric(start.inputs(), weights), FIRST_NOISE * Math.exp(logs[weights.length]));
    }

    /** The log likelihood's slope in the logarithm of each weight, then of the noise, at the process's likeliest variance. */
    double[] slopes(Choice choice) {
        double variance = 0;
        for (Batch batch : batches) {
            variance += batch.solve(choice) / size;
        }
        double[] slopes = new double[start.inputs().length + 1];
        for (int k = 0; variance > 0 && k < batches.size(); k++) {
            batches.get(k).addSlopes(choice, variance, slopes);
        }
        return slopes;
    }

    private static final class Batch {
        private final Points points;
        private final double[] noises;
        private final double[][] targets;
        private final float[][] kernel;
        private final double[][] solved;
        private double[][] inverse = {};

        Batch(Points points, int[] rows, double[] weights, double[][] values) {
            this.points = points;
            noises = Arrays.stream(rows).mapToDouble(row -> 1 / weights[row]).toArray();
            targets = Column.gather(values, rows);
            kernel = new float[rows.length][rows.length];
            solved = new double[values.length][];
        }

        /** Inverts the labels' covariance C, and returns yᵀC⁻¹y summed over the targets; NaN if it has no inverse. */
        double solve(Choice choice) {
            double[][] covariance = new double[kernel.length][kernel.length];
            for (int a = 0; a < kernel.length; a++) {
                choice.metric().likeness(points, a, points, kernel[a]);
                for (int b = a; b < kernel.length; b++) {
                    covariance[a][b] = kernel[a][b];
                }
                covariance[a][a] += choice.noise() * noises[a];
            }
            Cholesky solver = Cholesky.of(covariance).orElse(null);
            if (solver == null) {
                return Double.NaN;
            }
            inverse = solver.inverse();
            double sum = 0;
            for (int t = 0; t < targets.length; t++) {
                solved[t] = solver.solve(targets[t]);
                sum += Column.dot(solved[t], targets[t]);
            }
            return sum;
        }

        /** Each slope is ½·tr((ααᵀ/variance − C⁻¹)·∂C), with α = C⁻¹y. */
        void addSlopes(Choice choice, double variance, double[] slopes) {
            double[] weights = choice.metric().weights();
            double[] factors = new double[solved.length];
            double[] pulls = new double[kernel.length];
            for (int a = 0; a < kernel.length; a++) {
                for (int b = 0; b <= a; b++) {
                    pulls[b] = -inverse[a][b];
                }
                for (int t = 0; t < solved.length; t++) {
                    factors[t] = solved[t][a] / variance;
                }
                RowSums.add(factors, solved, 0, solved.length, pulls, 0, a + 1);
                slopes[weights.length] += pulls[a] * choice.noise() * noises[a] / 2;
                for (int b = 0; b < a; b++) {
                    pulls[b] *= (double) kernel[a][b] * kernel[a][b];
                }
                for (int j = 0; j < weights.length; j++) {
                    float[] bins = points.bins()[j];
                    double sum = 0;
                    for (int b = 0; b < a; b++) {
                        float gap = bins[a] - bins[b];
                        sum += pulls[b] * (points.ordered()[j] || gap == 0 ? gap * gap : 1);
                    }
                    slopes[j] -= weights[j] * sum;
                }
            }
        }
    }
}
