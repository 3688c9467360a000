package dev.querent.stats.learner;

import dev.querent.stats.learner.Metric.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A smooth function of several inputs at once, for one or more targets: the mean of a Gaussian process, by the subset of
 * regressors (Rasmussen and Williams 2006, section 8.3.1). With K the kernel between the examples and a few landmarks among them,
 * and L that between the landmarks, the coefficients solve (KᵀWK + noise·L)·α = KᵀWy.
 *
 * @param coefficients as {@code [landmark][target]}
 */
record GaussianProcess(Metric metric, Points landmarks, double[] centres, float[][] coefficients) implements Model {
    private static final int LANDMARKS = 256;

    /** So few landmarks gain little from more examples than this. */
    private static final int MOST_EXAMPLES = 10_000;

    /** Keeps the system solvable where landmarks coincide. */
    private static final double JITTER = 1e-3;

    /** Rows are predicted this many at a time, so that they stay in the processor's cache. */
    private static final int STRETCH = 1024;

    private static final int EXAMPLES_AT_ONCE = 16;

    /** One for each fold, on the inputs from {@code firstInput} on. */
    static List<GaussianProcess> fit(CrossFit regression, int firstInput, double[]... targets) {
        return IntStream.range(0, regression.foldCount)
                .mapToObj(fold -> without(fold, regression, firstInput, targets))
                .toList();
    }

    /** Nothing of the {@code fold}'s own examples enters, not even the choice of the metric. */
    private static GaussianProcess without(int fold, CrossFit regression, int firstInput, double[][] targets) {
        int[] examples = regression.outside(fold).limit(MOST_EXAMPLES).toArray();
        double total = Arrays.stream(examples)
                .mapToDouble(row -> regression.weights[row])
                .sum();
        double[] centres = new double[targets.length];
        double[][] centred = new double[targets.length][];
        for (int t = 0; t < targets.length; t++) {
            double[] target = targets[t];
            double centre = Arrays.stream(examples)
                    .mapToDouble(row -> regression.weights[row] * target[row] / total)
                    .sum();
            centres[t] = centre;
            centred[t] = Arrays.stream(target).map(value -> value - centre).toArray();
        }
        int[] inputs = Screening.inputs(regression, firstInput, examples, centred);
        MarginalLikelihood.Choice choice =
                new MarginalLikelihood(regression, Metric.even(regression.block, inputs), examples, centred).choose();
        Points landmarks =
                choice.metric().points(regression.block, Arrays.copyOf(examples, Math.min(examples.length, LANDMARKS)));
        return new GaussianProcess(
                choice.metric(), landmarks, centres, solve(regression, examples, centred, choice, landmarks));
    }

    @Override
    public void add(Block block, double weight, double[] sums) {
        double[] values = predictEach(block)[0];
        Arrays.setAll(sums, row -> sums[row] + weight * values[row]);
    }

    /** The predictions as {@code [target][row]}. */
    double[][] predictEach(Block block) {
        double[][] predictions = new double[centres.length][block.size()];
        for (int from = 0; from < block.size(); from += STRETCH) {
            Points points = metric.points(
                    block,
                    IntStream.range(from, Math.min(block.size(), from + STRETCH))
                            .toArray());
            float[] likeness = new float[points.size()];
            float[][] sums = new float[centres.length][points.size()];
            for (int landmark = 0; landmark < landmarks.size(); landmark++) {
                metric.likeness(landmarks, landmark, points, likeness);
                for (int t = 0; t < sums.length; t++) {
                    RowSums.add(coefficients[landmark][t], likeness, sums[t]);
                }
            }
            for (int t = 0; t < sums.length; t++) {
                for (int i = 0; i < points.size(); i++) {
                    predictions[t][from + i] = centres[t] + sums[t][i];
                }
            }
        }
        return predictions;
    }

    private static float[][] solve(
            CrossFit regression,
            int[] examples,
            double[][] targets,
            MarginalLikelihood.Choice choice,
            Points landmarks) {
        int size = landmarks.size();
        Metric metric = choice.metric();
        Points points = metric.points(regression.block, examples);
        double[][] system = new double[size][size];
        double[][] moments = new double[targets.length][size];
        float[] likeness = new float[size];
        for (int a = 0; a < size; a++) {
            metric.likeness(landmarks, a, landmarks, likeness);
            for (int b = a; b < size; b++) {
                system[a][b] = choice.noise() * (likeness[b] + (a == b ? JITTER : 0));
            }
        }
        double[][] rows = new double[EXAMPLES_AT_ONCE][size];
        double[] factors = new double[rows.length];
        for (int from = 0; from < examples.length; from += rows.length) {
            int[] some = Arrays.copyOfRange(examples, from, Math.min(examples.length, from + rows.length));
            for (int i = 0; i < some.length; i++) {
                metric.likeness(points, from + i, landmarks, likeness);
                for (int a = 0; a < size; a++) {
                    rows[i][a] = likeness[a];
                }
            }
            for (int a = 0; a < size; a++) {
                for (int i = 0; i < some.length; i++) {
                    factors[i] = regression.weights[some[i]] * rows[i][a];
                }
                RowSums.add(factors, rows, 0, some.length, system[a], a, size);
            }
            for (int t = 0; t < targets.length; t++) {
                for (int i = 0; i < some.length; i++) {
                    factors[i] = regression.weights[some[i]] * targets[t][some[i]];
                }
                RowSums.add(factors, rows, 0, some.length, moments[t], 0, size);
            }
        }
        float[][] coefficients = new float[size][targets.length];
        Cholesky.of(system).ifPresent(solver -> {
            for (int t = 0; t < targets.length; t++) {
                double[] solution = solver.solve(moments[t]);
                for (int a = 0; a < size; a++) {
                    coefficients[a][t] = (float) solution[a];
                }
            }
        });
        return coefficients;
    }
}
